import { orientationOf, setOrientation, type Pose } from '../math/pose.ts';
import { slerp } from '../math/quaternion.ts';

/** During a tick, an entity's `rotationX` and `rotationY` at the tick's start. Afterwards, how much the tick changed them. */
export type TiltMotion = [x: number, y: number];

/** Where two angles both change by more than this in a tick, they may be making up for each other. */
const LARGE_TURN = 0.1;

/** Turns a pose back by a share of the last tick's turn. `turn` is how much that changed its `rotation`. */
export function turnBack(pose: Pose, turn: number, [x, y]: TiltMotion, share: number): void {
  if (share === 0 || Math.min(Math.abs(turn), Math.max(Math.abs(x), Math.abs(y))) < LARGE_TURN) {
    pose.rotation -= share * turn;
    pose.rotationX -= share * x;
    pose.rotationY -= share * y;
    return;
  }
  // An orientation has two sets of angles, and one that is passing upright changes from the one set to the other.
  const before = {
    ...pose,
    rotation: pose.rotation - turn,
    rotationX: pose.rotationX - x,
    rotationY: pose.rotationY - y,
  };
  setOrientation(pose, slerp(orientationOf(pose), orientationOf(before), share));
}
