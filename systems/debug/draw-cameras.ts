import { CameraBounds, limitsOf } from '../../components/camera/camera-bounds.ts';
import { CameraFollow, followingPose } from '../../components/camera/camera-follow.ts';
import { Sight } from '../../components/camera/camera-points.ts';
import { CameraDebug } from '../../components/debug/camera-debug.ts';
import { drawCircle, drawPolygon, drawRectangle } from '../../components/debug/debug-lines.ts';
import { drawText } from '../../components/debug/debug-text.ts';
import { GameObject } from '../../components/transform/game-object.ts';
import { drawnPose, Transform } from '../../components/transform/transform.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { clamp, rectanglePoints } from '../../src/math/geometry.ts';
import { createPose, toWorldPoint } from '../../src/math/pose.ts';

/** How far inside the picture's edge the outline of the view is drawn, in CSS pixels. */
const INSET = 4;
/** A side with no limit is drawn this far off, where 32-bit floats still place the other sides well. */
const FAR_OFF = 1e5;

/** Draws the name, view, bounds, dead zone and targets of each camera with `CameraDebug`. */
export const drawCameras = defineSystem({
  name: 'draw-cameras',
  phase: 'draw',
  run(world) {
    for (const row of world.query(CameraDebug).rows) drawCamera(world, row);
  },
});

function drawCamera(world: World, row: Row): void {
  const { x, y, rotation } = followingPose(world, row);
  const sight = new Sight(world, row);
  const { x: left, y: top, width, height } = sight.viewport;
  const corners = rectanglePoints(width - 2 * INSET, height - 2 * INSET).map(([dx, dy]) =>
    sight.toWorld([left + width / 2 + dx, top + height / 2 + dy]),
  );
  drawPolygon(world, corners, '#fff');
  const name = (world.has(row, GameObject) && world.get(row, GameObject).name) || `camera ${row}`;
  drawText(world, name, sight.toWorld([left + 2 * INSET, top + 2 * INSET]), '#fff');

  if (world.has(row, CameraBounds)) {
    const limits = limitsOf(world, row);
    const near = (side: number, centre: number): number => clamp(side, centre - FAR_OFF, centre + FAR_OFF);
    const bounds = {
      left: near(limits.left, x),
      right: near(limits.right, x),
      bottom: near(limits.bottom, y),
      top: near(limits.top, y),
    };
    drawRectangle(world, bounds, '#f44');
  }
  if (!world.has(row, CameraFollow)) return;
  const { targets, deadZoneWidth, deadZoneHeight, offsetX, offsetY } = world.get(row, CameraFollow);
  const zone = { ...createPose(), x: x - offsetX, y: y - offsetY, rotation };
  drawPolygon(
    world,
    rectanglePoints(deadZoneWidth, deadZoneHeight).map((point) => toWorldPoint(zone, point)),
    '#ff0',
  );
  for (const target of targets.filter((one) => world.has(one, Transform))) {
    const pose = drawnPose(world, target);
    drawCircle(world, [pose.x, pose.y], 3, '#ff0');
  }
}
