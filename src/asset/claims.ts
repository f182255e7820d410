/** Gives up a claim. Calling it again does nothing. */
export type Release = () => void;

/** Who needs which files: the game, each scene, each load that is under way, and so on. Paths must be normalised. */
export class Claims {
  private readonly byPath = new Map<string, Set<Release>>();
  private readonly onUnclaimed: () => void;

  /** `onUnclaimed` hears that some file has lost its last claim. */
  constructor(onUnclaimed: () => void) {
    this.onUnclaimed = onUnclaimed;
  }

  /** Every claimed path, the oldest first. */
  get paths(): string[] {
    return [...this.byPath.keys()];
  }

  add(paths: readonly string[]): Release {
    const release: Release = () => {
      const before = this.byPath.size;
      for (const path of paths) {
        const claims = this.byPath.get(path);
        if (claims?.delete(release) && claims.size === 0) this.byPath.delete(path);
      }
      if (this.byPath.size < before) this.onUnclaimed();
    };
    for (const path of paths) this.byPath.set(path, (this.byPath.get(path) ?? new Set<Release>()).add(release));
    return release;
  }

  clear(): void {
    this.byPath.clear();
    this.onUnclaimed();
  }
}
