// The plugin that docs/plugins.md builds. A test keeps the two the same.
import { defineComponent, defineResource, field, Transform, type Entity, type Vec2 } from 'gloam';

/** Where each entity has been, the latest point first. */
export const Paths = defineResource('TrailPaths', () => new Map<Entity, Vec2[]>());

export const Streak = defineComponent(
  'Streak',
  {
    color: field.color('#6cf'),
    width: field.number(8, { min: 0, max: 32 }),
    ticks: field.number(40, { min: 1, max: 120, integer: true }),
  },
  { requires: [Transform], onRemove: (world, entity) => world.resource(Paths).delete(entity) },
);

import { defineSystem, worldPose } from 'gloam';

export const recordTrails = defineSystem({
  name: 'record-trails',
  phase: 'fixed',
  place: 'first',
  run(world) {
    const paths = world.resource(Paths);
    world.each([Streak], ({ ticks }, entity) => {
      const { x, y } = worldPose(world, entity);
      const path = paths.get(entity) ?? [];
      path.unshift([x, y]);
      path.splice(ticks);
      paths.set(entity, path);
    });
  },
});

import { drawLists, DrawMesh, drawnPose } from 'gloam';

const positions: number[] = [];
const colors: number[] = [];
const indices: number[] = [];
const ribbon = new DrawMesh({ positions, colors, indices, blend: 'add', lit: false, castShadow: false });

/** Puts a vertex on each side of each point. Toward the last point, the ribbon narrows and fades to nothing. */
function shapeRibbon(points: readonly Vec2[], width: number): void {
  const last = points.length - 1;
  positions.length = colors.length = indices.length = 0;
  points.forEach(([x, y], i) => {
    const [ahead, behind] = [points[Math.max(i - 1, 0)], points[Math.min(i + 1, last)]];
    const [dx, dy] = [ahead[0] - behind[0], ahead[1] - behind[1]];
    const strength = 1 - i / last;
    const reach = (strength * width) / 2 / (Math.hypot(dx, dy) || 1);
    positions.push(x - dy * reach, y + dx * reach, 0, x + dy * reach, y - dx * reach, 0);
    colors.push(1, 1, 1, strength, 1, 1, 1, strength);
    if (i < last) indices.push(2 * i, 2 * i + 1, 2 * i + 2, 2 * i + 2, 2 * i + 1, 2 * i + 3);
  });
}

export const drawTrails = defineSystem({
  name: 'draw-trails',
  phase: 'draw',
  run(world) {
    world.each([Streak], ({ color, width }, entity) => {
      const path = world.resource(Paths).get(entity);
      if (!path) return;
      const { x, y, z } = drawnPose(world, entity);
      shapeRibbon([[x, y], ...path], width);
      ribbon.pose.z = z;
      ribbon.tint = color;
      for (const list of drawLists(world)) list.add(ribbon);
    });
  },
});

import { definePlugin, drawPlugin, Teleported, transformPlugin } from 'gloam';

export const trailPlugin = definePlugin({
  name: 'trail',
  requires: [transformPlugin, drawPlugin],
  systems: [recordTrails, drawTrails],
  setup(world) {
    world.on(Teleported, ({ entity }) => world.resource(Paths).delete(entity));
  },
  saves: { definitions: { Streak, Paths } },
  inspector: [
    { label: 'points', component: Streak, get: (world, entity) => world.resource(Paths).get(entity)?.length ?? 0 },
    { label: 'Clear all', press: (world) => world.resource(Paths).clear() },
  ],
});
