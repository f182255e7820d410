import { Assets } from '../../components/asset/assets.ts';
import { SceneChanges } from '../../components/scene/internal/scene-changes.ts';
import { SceneChanged } from '../../components/scene/scene-stack.ts';
import type { World } from '../../src/ecs/world.ts';
import { capture, type Capture } from './capture.ts';
import { restore } from './restore.ts';

const TICKS_APART = 30;
const MOST_KEPT = 40;
/** The share of real time that copying the world may take. A large world is copied less often. */
const TIME_SHARE = 0.05;

/** Copies of the world from its last seconds. They stay in memory, and so keep closures too. */
export class History {
  isRecording = true;
  private readonly world: World;
  private moments: { tick: number; saved: Capture; held: object[] }[] = [];
  private notBefore = 0;

  constructor(world: World, signal: AbortSignal) {
    this.world = world;
    // A scene's own listeners end with it, so there is no way back into one.
    const stops = [world.watch({ frameEnded: () => this.note() }), world.on(SceneChanged, () => this.forget())];
    signal.addEventListener('abort', () => stops.forEach((stop) => stop()));
  }

  /** The tick of the oldest copy. */
  get start(): number | undefined {
    return this.moments[0]?.tick;
  }

  /** Goes back to the last copy from before a tick, if there is one. */
  rewind(before = this.world.time.tick): boolean {
    const { world } = this;
    this.moments = this.moments.filter(({ tick }) => tick < before || this.moments[0].tick === tick);
    const moment = this.moments.at(-1);
    if (!moment || moment.tick >= before || world.resource(SceneChanges).loading) return false;
    if (!moment.saved.assets.every((path) => world.resource(Assets).has(path))) return false;
    restore(world, moment.saved, { held: moment.held });
    return true;
  }

  forget(): void {
    [this.moments, this.notBefore] = [[], 0];
  }

  /** Takes a copy, if one is due. */
  note(): void {
    const { world } = this;
    const { tick } = world.time;
    const start = performance.now();
    if (!this.isRecording || start < this.notBefore || world.resource(SceneChanges).loading) return;
    if (Math.abs(tick - (this.moments.at(-1)?.tick ?? -Infinity)) < TICKS_APART) return;
    const held: object[] = [];
    const saved = capture(world, { held }, () => undefined);
    this.moments = [...this.moments.filter((one) => one.tick < tick).slice(1 - MOST_KEPT), { tick, saved, held }];
    this.notBefore = start + (performance.now() - start) / TIME_SHARE;
  }
}
