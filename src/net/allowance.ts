/** A limit on a rate. What is not spent is saved up, to a point, since a stalled network delivers in bursts. */
export class Allowance {
  private readonly perSecond: number;
  private readonly most: number;
  private left: number;
  private spentAt: number | undefined;

  constructor(perSecond: number, savedSeconds: number) {
    this.perSecond = perSecond;
    this.left = this.most = Math.max(1, perSecond * savedSeconds);
  }

  /** Gives false if there is not that much left. `now` is in seconds. */
  spend(amount: number, now: number): boolean {
    this.left = Math.min(this.most, this.left + (now - (this.spentAt ?? now)) * this.perSecond) - amount;
    this.spentAt = now;
    return this.left >= 0;
  }
}
