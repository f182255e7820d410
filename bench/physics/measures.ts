// How well an engine has done, worked out from poses alone, so that all are measured alike.
import { WALKER_HEIGHT, WALKER_RADIUS, type Block, type BodyState, type Layout, type Pose } from './layout.ts';

function toWorld({ x, y, angle = 0 }: Pose, localX: number, localY: number): Pose {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: x + localX * cos - localY * sin, y: y + localX * sin + localY * cos };
}

/** Half the length of a box's shadow on the axis at an angle. */
function reachAlong({ width, height, angle = 0 }: Block, axis: number): number {
  return (width * Math.abs(Math.cos(axis - angle)) + height * Math.abs(Math.sin(axis - angle))) / 2;
}

/** Two boxes overlap by the least that their shadows do, on the four directions of their sides. */
function overlapOfBoxes(a: Block, b: Block): number {
  const axes = [a.angle ?? 0, b.angle ?? 0].flatMap((angle) => [angle, angle + Math.PI / 2]);
  const apart = (axis: number): number => Math.abs((a.x - b.x) * Math.cos(axis) + (a.y - b.y) * Math.sin(axis));
  return Math.min(...axes.map((axis) => reachAlong(a, axis) + reachAlong(b, axis) - apart(axis)));
}

/** How deep a walker's round foot is in a box. */
function overlapOfFoot({ x, y }: Pose, { angle = 0, ...box }: Block): number {
  const foot = toWorld({ x: 0, y: 0, angle: -angle }, x - box.x, y - WALKER_HEIGHT / 2 + WALKER_RADIUS - box.y);
  const outside = [Math.abs(foot.x) - box.width / 2, Math.abs(foot.y) - box.height / 2];
  return WALKER_RADIUS - Math.hypot(...outside.map((distance) => Math.max(0, distance)));
}

/** The deepest that any body is in another, in pixels. */
export function deepestOverlap({ statics = [], dynamics = [], walkers }: Layout, states: BodyState[]): number {
  const moved = dynamics.map((block, i) => ({ ...block, ...states[i] }));
  const others = [...statics, ...moved];
  let deepest = 0;
  states.forEach((state, i) => {
    for (const other of others) {
      const near = (other.width + other.height) / 2 + 32;
      if (other === moved[i] || Math.abs(other.x - state.x) > near || Math.abs(other.y - state.y) > near) continue;
      deepest = Math.max(deepest, walkers ? overlapOfFoot(state, other) : overlapOfBoxes(moved[i], other));
    }
  });
  return deepest;
}

/** The furthest that any hinge has come apart, in pixels. */
export function widestGap({ dynamics = [], hinges = [] }: Layout, states: BodyState[]): number {
  const gaps = hinges.map(({ a, b, x, y }) => {
    const [endA, endB] = [a, b].map((index) =>
      index === undefined ? { x, y } : toWorld(states[index], x - dynamics[index].x, y - dynamics[index].y),
    );
    return Math.hypot(endA.x - endB.x, endA.y - endB.y);
  });
  return Math.max(0, ...gaps);
}

export interface Soundness {
  /** The mean height of the bodies above the floors that they were dropped on. */
  readonly height?: number;
  readonly overlap?: number;
  readonly gap?: number;
}

/** Piles are chaotic, so this much is put down to chance: a share of the height, and pixels of overlap or gap. */
const HEIGHT_TOLERANCE = 0.02;
const DEPTH_TOLERANCE = 0.1;

/** The ways in which a result is worse than those of all the peers. Speed that is bought with them does not count. */
export function faultsOf(own: Soundness, peers: readonly Soundness[]): string[] {
  const of = (measure: keyof Soundness): number[] => peers.map((peer) => peer[measure] as number);
  return (['height', 'overlap', 'gap'] as const).flatMap((measure) => {
    const value = own[measure];
    const isHeight = measure === 'height';
    const limit = isHeight
      ? Math.min(...of(measure)) * (1 - HEIGHT_TOLERANCE)
      : Math.max(...of(measure)) + DEPTH_TOLERANCE;
    if (value === undefined || (isHeight ? value >= limit : value <= limit)) return [];
    return [`Gloam's ${measure} is ${value.toFixed(2)} px, and the peers' worst allows ${limit.toFixed(2)} px.`];
  });
}
