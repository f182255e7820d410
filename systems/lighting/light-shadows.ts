import { FrameDrawing } from '../../components/draw/screen.ts';
import { Blockers, type BlockerGroup } from '../../components/lighting/internal/blockers.ts';
import { Light, Occluder } from '../../components/lighting/light.ts';
import { drawnPose, Static } from '../../components/transform/transform.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import * as LightWord from '../../src/lighting/fields/light.ts';
import { LIGHT_SIZE } from '../../src/lighting/light-list.ts';
import { gapBetween, SHADOW_ROW_SIZE, ShadowMap, type Blocker } from '../../src/lighting/shadow-map.ts';
import { boundsOf, type Vec2 } from '../../src/math/geometry.ts';

interface Circle {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** What a light's row of the map was traced from. */
interface TracedLight extends Circle {
  readonly row: number;
  readonly groups: readonly BlockerGroup[];
  /** For a static light, its rays among the static occluders alone. */
  readonly base: Float32Array | undefined;
}

const LightShadows = defineLocal('LightShadows', (world) => ({
  blockers: new Blockers(world),
  map: new ShadowMap(),
  traced: new Map<Row, TracedLight>(),
}));

/** Traces the shadows of the lights in view. A light is traced again only when it or something near it has changed. */
export const lightShadows = defineSystem({
  name: 'light-shadows',
  phase: 'draw',
  run(world) {
    const drawing = world.resource(FrameDrawing);
    drawing.shadowsTraced = 0;
    if (world.query(Occluder).length === 0) return;
    const { shadows, radius, shadowSoftness, penetration } = world.columns(Light);
    const state = world.resource(LightShadows);
    const circles = new Map<Row, Circle>();
    for (const row of drawing.lists.flatMap(({ lights }) => lights.rows)) {
      const { x, y } = drawnPose(world, row);
      if (shadows[row]) circles.set(row, { x, y, radius: radius[row] });
    }
    const corners = ({ x, y, radius }: Circle): Vec2[] => [
      [x - radius, y - radius],
      [x + radius, y + radius],
    ];
    state.blockers.refresh(boundsOf([...circles.values()].flatMap(corners)));

    const last = state.traced;
    state.traced = new Map();
    for (const [light, circle] of circles) {
      const groups = state.blockers.near(circle.x, circle.y, circle.radius);
      if (groups.length > 0) state.traced.set(light, trace(world, light, circle, groups, last.get(light)));
    }
    for (const [light, { row }] of last) if (!state.traced.has(light)) state.map.release(row);

    drawing.shadowMap = state.map;
    for (const { lights } of drawing.lists) {
      lights.rows.forEach((light, i) => {
        const traced = state.traced.get(light);
        if (!traced) return;
        lights.hasShadows = true;
        lights.hasSoftShadows ||= shadowSoftness[light] > 0;
        lights.records[i * LIGHT_SIZE + LightWord.shadow] = traced.row;
        lights.records[i * LIGHT_SIZE + LightWord.softness] = shadowSoftness[light];
        lights.records[i * LIGHT_SIZE + LightWord.penetration] = penetration[light];
      });
    }
  },
});

function areSame(a: readonly BlockerGroup[], b: readonly BlockerGroup[]): boolean {
  return a.length === b.length && a.every((group, i) => group === b[i]);
}

function trace(
  world: World,
  light: Row,
  circle: Circle,
  groups: readonly BlockerGroup[],
  last: TracedLight | undefined,
): TracedLight {
  const { x, y, radius } = circle;
  const isInPlace = last?.x === x && last.y === y && last.radius === radius;
  if (isInPlace && areSame(last.groups, groups)) return last;

  const { map } = world.resource(LightShadows);
  const drawing = world.resource(FrameDrawing);
  const blockersOf = (some: readonly BlockerGroup[]): Blocker[] => {
    const near = some.flatMap(({ blockers }) => blockers.filter(({ bounds }) => gapBetween(x, y, bounds) < radius));
    drawing.shadowsTraced += near.length;
    return near;
  };
  const isStatic = (group: BlockerGroup): boolean => group.isStatic;
  let base: Float32Array | undefined;
  if (world.has(light, Static)) {
    base = isInPlace && areSame(last.groups.filter(isStatic), groups.filter(isStatic)) ? last.base : undefined;
    if (!base) map.trace((base = new Float32Array(SHADOW_ROW_SIZE)), x, y, blockersOf(groups.filter(isStatic)));
  }
  const row = last?.row ?? map.claim();
  map.trace(map.edit(row), x, y, blockersOf(base ? groups.filter((group) => !group.isStatic) : groups), base);
  return { ...circle, row, groups, base };
}
