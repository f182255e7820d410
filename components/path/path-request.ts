import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, type Component, type Inputs } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import { defineOptions } from '../../src/ecs/options.ts';
import { defineStartOrder } from '../../src/ecs/start-order.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkVec2, type Vec2Input } from '../../src/math/geometry.ts';
import type { Path } from '../../src/path/route.ts';
import { liveMapOf } from '../tilemap/tilemap.ts';
import { worldPose } from '../transform/transform.ts';
import { pathFields } from './internal/options.ts';

const paceFields = {
  /** How many cells are searched in a tick while this request is the oldest. Those that it leaves go to the next. */
  cellsPerTick: field.number(2000, { min: 1, integer: true }),
};

const errandFields = {
  /** The entity with the `Tilemap`. */
  tilemap: field.entity(),
  /** The start, in the world. */
  from: field.vector([0, 0]),
  /** The goal, in the world. */
  to: field.vector([0, 0]),
  /** How many cells have been searched so far. */
  searched: field.number(0, { min: 0, integer: true }),
  /** Requests are served from the least. `requestPath` numbers them in turn. */
  order: 0,
};

// The types are spelt out, since a declaration file loses the comments of fields that are spread from another file.
const requestFields: typeof pathFields & typeof paceFields = { ...pathFields, ...paceFields };
const fields: typeof requestFields & typeof errandFields = { ...requestFields, ...errandFields };

const startOrder = defineStartOrder(() => PathRequest);

/** A search that is spread over ticks. It is removed as `PathFound` is sent, and removing it earlier cancels it. */
export const PathRequest: Component<typeof fields> = defineComponent('PathRequest', fields, startOrder.hooks);

/** Sent when an entity's `PathRequest` is over. `path` is `undefined` if there is no way, or the tilemap has gone. */
export const PathFound = defineEvent<{ readonly entity: Entity; readonly path: Path | undefined }>('PathFound', {
  about: ({ entity }) => [entity],
});

const checkRequestOptions = defineOptions('requestPath', requestFields);

/** Starts a search from where an entity is now, in place of any that it was waiting for. */
export function requestPath(
  world: World,
  target: Entity | Row,
  tilemap: Entity | Row,
  to: Vec2Input,
  options: Inputs<typeof requestFields> = {},
): void {
  checkWorld('requestPath', world);
  const { x, y } = worldPose(world, target);
  liveMapOf(world, tilemap);
  const errand = { ...checkRequestOptions(options), from: [x, y], to: checkVec2("A path's goal", to) } as const;
  world.remove(target, PathRequest);
  world.add(target, PathRequest({ ...errand, tilemap: world.entity(tilemap), order: startOrder.next(world) }));
}
