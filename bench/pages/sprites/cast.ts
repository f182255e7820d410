import { Random } from 'gloam';
import { DT, HEIGHT, WIDTH } from '../contender.ts';

/** What sets one sprite scene apart. */
export interface Cast {
  readonly count: number;
  readonly isSorted?: boolean;
  readonly isAnimated?: boolean;
  /** They stand still over an area of 50 screens, which the view pans across. */
  readonly isWorld?: boolean;
  /** How many of the oldest are replaced on each frame. */
  readonly churn?: number;
}

export const CASTS: Record<string, Cast> = {
  sprites: { count: 50_000 },
  'sprites-sorted': { count: 50_000, isSorted: true },
  flipbooks: { count: 50_000, isAnimated: true },
  world: { count: 200_000, isWorld: true },
  churn: { count: 20_000, churn: 2000 },
};

export const SIDE = 4;
export const FRAMES = 4;
export const FPS = 10;
/** Each frame of the sheet has a border of its own edge, so that no engine blends it with the next. */
export const PITCH = SIDE + 2;
export const SHEET = Uint8ClampedArray.from({ length: PITCH * FRAMES * PITCH * 4 }, (_, i) => {
  const [x, y] = [(i >> 2) % (PITCH * FRAMES), Math.floor((i >> 2) / (PITCH * FRAMES))];
  const inside = (at: number): number => Math.min(SIDE - 1, Math.max(0, (at % PITCH) - 1));
  return [90 + inside(y) * 55, 60 + inside(x) * 60, 120 + Math.floor(x / PITCH) * 40, 255][i % 4];
});
export const regionOf = (frame: number) => ({ x: frame * PITCH + 1, y: 1, width: SIDE, height: SIDE });

/** In screen terms, with y down. */
export interface Actor {
  x: number;
  y: number;
  rotation: number;
  vx: number;
  vy: number;
  spin: number;
  scale: number;
  /** How many frames of its animation have gone by at the start. */
  phase: number;
}

/** Gives the same actors to every engine, one after another. */
export function actors({ isWorld, isAnimated }: Cast): () => Actor {
  const random = new Random(1);
  const span = isWorld ? Math.sqrt(50) : 1;
  return () => ({
    x: random.range(0, WIDTH * span),
    y: random.range(0, HEIGHT * span),
    rotation: 0,
    vx: random.range(-60, 60),
    vy: random.range(-60, 60),
    spin: isAnimated ? 0 : random.range(-3, 3),
    scale: random.range(0.5, 1),
    // Spread over the ticks, so that every tick changes as many pictures, and never on the edge of one.
    phase: isAnimated ? (random.integer(0, Math.round(FRAMES / FPS / DT) - 1) + 0.5) * DT * FPS : 0,
  });
}

/** Where the view's top left is on a frame, along both axes. */
export const panOf = ({ isWorld }: Cast, frame: number): number =>
  isWorld ? Math.abs(((frame * 2) % 3000) - 1500) : 0;

export const frameOf = ({ phase }: Actor, frame: number): number => Math.floor(phase + frame * DT * FPS) % FRAMES;

export const isInView = ({ x, y }: Actor, pan: number): boolean =>
  x > pan - SIDE && x < pan + WIDTH + SIDE && y > pan - SIDE && y < pan + HEIGHT + SIDE;

/** The peers draw and then move, because Gloam's interpolation shows the start of a tick that has just ended. */
export function moveAll(
  sprites: readonly { x: number; y: number; rotation: number }[],
  states: readonly Actor[],
): void {
  for (let i = 0; i < states.length; i++) {
    const sprite = sprites[i];
    const state = states[i];
    const x = (sprite.x += state.vx * DT);
    const y = (sprite.y += state.vy * DT);
    sprite.rotation += state.spin * DT;
    if (x < 0 || x > WIDTH) state.vx = -state.vx;
    if (y < 0 || y > HEIGHT) state.vy = -state.vy;
  }
}
