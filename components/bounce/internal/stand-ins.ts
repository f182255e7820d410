// Two things are drawn for the solver alone: the outlines of occluders, and a white floor that catches the light of lamps.
import type { Square } from '../../../src/bounce/steps.ts';
import type { Entity } from '../../../src/ecs/entity.ts';
import { defineResource } from '../../../src/ecs/resource.ts';
import { defineSystem } from '../../../src/ecs/system.ts';
import type { World } from '../../../src/ecs/world.ts';
import { defineMaterial } from '../../../src/material/material.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import { Camera } from '../../camera/camera.ts';
import { drawLists } from '../../draw/draw-lists.ts';
import { DrawMesh } from '../../draw/draw-mesh.ts';
import { DrawQuad } from '../../draw/draw-quad.ts';
import { Light, Occluder } from '../../lighting/light.ts';
import { occluderOutlines } from '../../lighting/occluder-outlines.ts';
import { Sun } from '../../lighting/sun.ts';

export const OUTLINES_TAG = 'bounce-outlines';
export const FLOOR_TAG = 'bounce-floor';
/** The width of a wall that is only a line, as a share of the area. It is enough to leave no gap in the picture. */
const LINE_WIDTH = 1 / 200;

const positions: number[] = [];

export const outlines = new DrawMesh({
  positions,
  tag: OUTLINES_TAG,
  material: defineMaterial({ name: OUTLINES_TAG, tags: [], lighting: 'unlit' })(),
  castShadow: false,
});

export const floor = new DrawQuad({
  tag: FLOOR_TAG,
  anchor: [0, 0],
  castShadow: false,
  // A material that is lit in the usual way would take fog too.
  material: defineMaterial({
    name: FLOOR_TAG,
    tags: [],
    lighting: 'unlit',
    glsl: `
      #include <lighting>
      void shade(inout Surface surface) { surface.color.rgb = lightAt(surface.relative, surface.normal); }`,
  })(),
});

/** The square that each camera solves on this frame. */
export const SolvedSquares = defineResource('BounceSquares', () => new Map<Entity, Square>(), { saved: false });

export const hasOccluders = (world: World): boolean => world.query(Occluder).length > 0;
export const hasLamps = (world: World): boolean => world.query(Light).length + world.query(Sun).length > 0;

/** Adds the stand-ins to the lists that the solver asked for. */
export const drawStandIns = defineSystem({
  name: 'draw-bounce',
  phase: 'draw',
  run(world) {
    for (const list of drawLists(world)) {
      const { camera, view } = list;
      const square = camera === undefined ? undefined : world.resource(SolvedSquares).get(camera);
      if (camera === undefined || !square || Math.abs(view.projection[5] * square.area - 2) > 1e-4) continue;
      // A list drops what is on no layer of its camera's.
      const { layers = [0] } = world.get(camera, Camera);
      const ranges = layers.map((item) => (typeof item === 'number' ? [item, item] : item));
      const nearest = ranges.map(([first, last]) => Math.min(Math.max(0, first), last));
      outlines.layer = floor.layer = nearest.sort((a, b) => Math.abs(a) - Math.abs(b))[0] ?? 0;
      if (hasLamps(world)) {
        Object.assign(floor.pose, { x: square.left, y: square.bottom });
        floor.width = floor.height = square.area;
        list.add(floor);
      }
      if (!hasOccluders(world)) continue;
      positions.length = 0;
      for (const outline of occluderOutlines(world, [view.x, view.y], square.area * Math.SQRT1_2))
        addFan(outline.length === 2 ? widened(outline, square.area * LINE_WIDTH) : outline);
      list.add(outlines);
    }
  },
});

function addFan(points: readonly Vec2[]): void {
  for (let i = 2; i < points.length; i++) positions.push(...points[0], 0, ...points[i - 1], 0, ...points[i], 0);
}

function widened([[fromX, fromY], [toX, toY]]: readonly Vec2[], width: number): Vec2[] {
  const scale = width / 2 / (Math.sqrt((toX - fromX) ** 2 + (toY - fromY) ** 2) || 1);
  const [x, y] = [(toX - fromX) * scale, (toY - fromY) * scale];
  return [
    [fromX - x + y, fromY - y - x],
    [toX + x + y, toY + y - x],
    [toX + x - y, toY + y + x],
    [fromX - x - y, fromY - y + x],
  ];
}
