import { worldPose } from '../../components/transform/transform.ts';
import {
  checkComponent,
  parseValues,
  type AnyComponent,
  type Component,
  type Inputs,
  type Schema,
} from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkList, checkObject, GloamError, show } from '../../src/errors.ts';
import type { Vec2, Vec3 } from '../../src/math/geometry.ts';
import { describeValue } from '../describe-value.ts';
import { gameOf } from '../game.ts';
import { isNear } from './is-near.ts';
import { matchPicture, type PictureOptions, type TestContext } from './match-picture.ts';
import { printComponent } from './print-world.ts';

/** What `expect.extend(matchers)` adds. Each is called on a world or a game. */
export interface GloamMatchers<R> {
  /** The entity is alive. */
  toHaveEntity(entity: Entity | Row): R;
  /** The entity has the component, with any given fields. Numbers may be off by `tolerance`: 1e-6 by default. */
  toHaveComponent<S extends Schema>(
    entity: Entity | Row,
    component: Component<S>,
    fields?: Inputs<S>,
    tolerance?: number,
  ): R;
  /** The entity is within `tolerance` pixels of a point in the world: 0.01 by default. */
  toHavePosition(entity: Entity | Row, point: Vec2 | Vec3, tolerance?: number): R;
  /** This many enabled entities have the component. */
  toHaveCount(component: AnyComponent, count: number): R;
  /**
   * A browser draws the world, the game or the story as a stored PNG shows it. The name defaults to the test's. Await
   * the result.
   */
  toMatchPicture(name?: string, options?: PictureOptions): Promise<void>;
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- jest's types are a namespace.
  namespace jest {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- It merges with jest's own.
    interface Matchers<R> extends GloamMatchers<R> {}
  }
}

interface Verdict {
  readonly pass: boolean;
  message(): string;
}

const MOST_PRINTED = 10;

function worldOf(received: unknown): World {
  const game = gameOf(received);
  if (game) return game.world;
  throw new GloamError(
    'invalid-argument',
    `This matcher is for expect(world) or expect(game), but got ${show(received)}.`,
  );
}

/** An entity's components, each with the fields that are not at their defaults. */
function print(world: World, entity: Entity | Row, also: readonly string[] = [], of?: AnyComponent): string {
  if (!world.alive(entity)) return world.describe(entity);
  const lines = world
    .components(entity)
    .map((component) => `\n  ${printComponent(world, entity, component, { also: component === of ? also : [] })}`);
  return `entity ${world.row(entity)}${lines.join('')}`;
}

function verdict(pass: boolean, claim: string, found: () => string): Verdict {
  return { pass, message: () => `Expected ${pass ? 'not ' : ''}${claim}, and found ${found()}` };
}

/** For `expect.extend(matchers)`. A failure prints the entity's components. */
export const matchers = {
  /** See `GloamMatchers`. */
  toHaveEntity(received: unknown, entity: Entity): Verdict {
    const world = worldOf(received);
    return verdict(world.alive(entity), 'a live entity', () => print(world, entity));
  },

  /** See `GloamMatchers`. */
  toHaveComponent(
    received: unknown,
    entity: Entity,
    component: AnyComponent,
    fields: object = {},
    tolerance = 1e-6,
  ): Verdict {
    const world = worldOf(received);
    checkComponent(component);
    const expected = Object.entries(checkObject('The expected fields', fields)).map(
      ([key, value]): [string, unknown] => {
        const isMatcher = typeof value?.asymmetricMatch === 'function' && key in component.fields;
        return [key, isMatcher ? value : parseValues(component, { [key]: value })[key]];
      },
    );
    const values = world.has(entity, component) ? world.get(entity, component as Component) : undefined;
    const pass = values !== undefined && expected.every(([key, value]) => isNear(values[key], value, tolerance));
    const wanted = expected.map(([key, value]) => `${key}: ${describeValue(world, value, component.fields[key])}`);
    const claim = component.name + (wanted.length > 0 ? ` { ${wanted.join(', ')} }` : '');
    return verdict(pass, claim, () => print(world, entity, Object.keys(fields), component));
  },

  /** See `GloamMatchers`. */
  toHavePosition(received: unknown, entity: Entity, point: Vec2 | Vec3, tolerance = 0.01): Verdict {
    const world = worldOf(received);
    const { x, y, z } = worldPose(world, entity);
    checkList('The expected position', point);
    const place = [x, y, z].slice(0, point.length);
    const pass = Math.hypot(...place.map((part, axis) => part - point[axis])) <= tolerance;
    return verdict(
      pass,
      `a place within ${tolerance} of (${point.join(', ')})`,
      () => `(${place.join(', ')}) for ${print(world, entity)}`,
    );
  },

  /** See `GloamMatchers`. */
  toMatchPicture(this: unknown, received: unknown, name?: string, options?: PictureOptions): Promise<Verdict> {
    return matchPicture(this as TestContext, received, name, options);
  },

  /** See `GloamMatchers`. */
  toHaveCount(received: unknown, component: AnyComponent, count: number): Verdict {
    const world = worldOf(received);
    const { rows } = world.query(component);
    return verdict(rows.length === count, `${count} with ${component.name}`, () =>
      [rows.length, ...rows.slice(0, MOST_PRINTED).map((row) => print(world, row))].join('\n'),
    );
  },
};
