import type { System } from './system.ts';

/** What a tool, such as a recorder or the inspector, hears of each frame. */
export interface Probe {
  /** Runs while the world is still between frames, and may change it. */
  beforeFrame?(): void;
  /** `step` is the frame's real seconds, or `'tick'` for a frame of exactly one tick. */
  frameBegan?(step: number | 'tick'): void;
  systemEnded?(system: System): void;
  tickEnded?(): void;
  frameEnded?(): void;
}
