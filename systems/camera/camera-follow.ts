import { focusOf, focusPose } from '../../components/camera/camera-focus.ts';
import { CameraFollow, followingPose, followsWithEye, meanPosition } from '../../components/camera/camera-follow.ts';
import { steadyFramingOf } from '../../components/camera/camera-view.ts';
import { Camera, cameraValues } from '../../components/camera/camera.ts';
import { drawnPose, moveDrawn, Transform, worldPose } from '../../components/transform/transform.ts';
import { viewOf } from '../../src/camera/shot.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { TICK } from '../../src/ecs/time.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkVec2, clamp, lerp, rectanglePoints, type Vec2, type Vec3 } from '../../src/math/geometry.ts';
import { createPose, toLocalPoint, toWorldPoint } from '../../src/math/pose.ts';
import { pow } from '../../src/math/powers.ts';

/** Moves what cameras look at toward where their targets are drawn, at a pace that does not depend on the frame rate. */
export const cameraFollow = defineSystem({
  name: 'camera-follow',
  phase: 'late',
  run(world, dt) {
    const { targets, speed, rigid, move, offsetX, offsetY, followZ, leadX, leadY, zoomToFit } =
      world.columns(CameraFollow);
    for (const row of world.query(CameraFollow)) {
      if (!targets[row].every((target) => world.has(target, Transform)))
        targets[row] = targets[row].filter((target) => world.has(target, Transform));
      if (targets[row].length === 0) continue;
      const eased = 1 - pow(0.5, dt * speed[row]);
      const share = rigid[row] ? 1 : eased;
      const mean = meanPosition(world, targets[row]);
      lookAhead(world, row, mean, eased);

      if (followZ[row]) liftFocus(world, row);
      const { x, y, z, rotation } = followingPose(world, row);
      const aim: Vec2 = [mean[0] + offsetX[row] + leadX[row] - x, mean[1] + offsetY[row] + leadY[row] - y];
      const [dx, dy] = beyondDeadZone(world, row, aim, rotation);
      const dz = followZ[row] ? (mean[2] - z) * share : 0;
      const custom = move[row]?.([x, y], [x + dx, y + dy], dt);
      if (move[row]) checkVec2("What a follow's move function gives", custom as Vec2);
      moveDrawn(world, row, custom ? custom[0] - x : dx * share, custom ? custom[1] - y : dy * share, dz);
      if (zoomToFit[row]) fitTargets(world, row, share);
    }
  },
});

/** A focus on the ground cannot follow a height, so it becomes a distance. */
function liftFocus(world: World, row: Row): void {
  const camera = cameraValues(world, row);
  if (focusOf(camera) === 'ground' && !followsWithEye(world, row))
    world.set(row, Camera, { focus: focusPose(world, row).distance - camera.distance });
}

/** Targets are drawn behind where they are by part of a tick's motion. That gives their speed, with no teleports in it. */
function lookAhead(world: World, row: Row, drawn: Vec3, share: number): void {
  const { targets, lookAhead: seconds, leadX, leadY } = world.columns(CameraFollow);
  const actual = seconds[row] > 0 ? meanPosition(world, targets[row], worldPose) : drawn;
  const scale = seconds[row] / ((1 - world.time.alpha) * TICK);
  leadX[row] = lerp(leadX[row], (actual[0] - drawn[0]) * scale, share);
  leadY[row] = lerp(leadY[row], (actual[1] - drawn[1]) * scale, share);
}

/** The dead zone turns with the camera. */
function beyondDeadZone(world: World, row: Row, offset: Vec2, rotation: number): Vec2 {
  const { deadZoneWidth, deadZoneHeight } = world.columns(CameraFollow);
  const [halfWidth, halfHeight] = [deadZoneWidth[row] / 2, deadZoneHeight[row] / 2];
  if (halfWidth === 0 && halfHeight === 0) return offset;
  const turn = { ...createPose(), rotation };
  const [x, y] = toLocalPoint(turn, offset);
  return toWorldPoint(turn, [x - clamp(x, -halfWidth, halfWidth), y - clamp(y, -halfHeight, halfHeight)]);
}

function fitTargets(world: World, row: Row, share: number): void {
  const { targets, margin, minZoom, maxZoom } = world.get(row, CameraFollow);
  const { zoom } = world.columns(Camera);
  const view = viewOf(steadyFramingOf(world, row).shot);
  const reachWithin = (gap: number): number => {
    let furthest = 0;
    for (const target of targets) {
      const { x, y, z } = drawnPose(world, target);
      for (const [dx, dy] of rectanglePoints(2 * gap, 2 * gap))
        furthest = Math.max(furthest, ...(view.project([x + dx, y + dy, z]) ?? [Infinity]).map(Math.abs));
    }
    return furthest;
  };
  const wanted = clamp(zoom[row] / reachWithin(margin), minZoom, maxZoom);
  // The margin is eased into, but a target itself is never let out of view.
  const eased = zoom[row] * pow(wanted / zoom[row], share);
  zoom[row] = Math.min(eased, Math.max(zoom[row] / reachWithin(0), minZoom));
}
