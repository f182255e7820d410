import { checkWorld } from '../../src/ecs/check-world.ts';
import {
  defineComponent,
  isComponent,
  parseValues,
  type AnyComponent,
  type Component,
  type Inputs,
  type Schema,
} from '../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field, type Field } from '../../src/ecs/field.ts';
import { defineStartOrder } from '../../src/ecs/start-order.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkCallbacks, checkOptions, GloamError, refuse } from '../../src/errors.ts';
import { isFilter, type Filter } from '../../src/filter/filter.ts';
import { isMaterial, type Material } from '../../src/material/material.ts';
import { EASINGS } from '../../src/tween/easing.ts';
import { isNumeric } from '../../src/tween/numeric.ts';
import { getConstants, materialOf, setConstants } from '../material/material-constants.ts';

export type Fields = Readonly<Record<string, unknown>>;

const timing = {
  /** The seconds of one run. */
  duration: field.number(0.3, { min: 0 }),
  /** How it speeds up and slows down. */
  easing: field.enum(EASINGS),
  /** The seconds before it starts. It starts from the values that it then finds. */
  delay: field.number(0, { min: 0 }),
  /** How many times it runs. 0 is for ever. */
  runs: field.number(1, { min: 0, integer: true }),
  /** Whether every other run goes back. */
  pingPong: false,
  /** A tween that it waits for, which makes a sequence. It is cancelled if that one is. */
  after: field.entity(),
  /** `'frame'` is smooth, `'tick'` is for what the simulation reads, and `'real'` goes on through a pause. */
  clock: field.enum(['frame', 'tick', 'real']),
  /** Despawn the target when it has run to its end, after `onDone`. */
  despawnWhenDone: false,
};
const held = <T>(): Field<T | undefined, T | undefined, false> =>
  field.optional<T>('an object', (input) => input ?? undefined);
const isShader = (value: Material | Filter): boolean => isMaterial(value) || isFilter(value);

const state = {
  /** Seconds so far, with the delay. */
  elapsed: 0,
  /** The entity that it changes, and ends with. */
  target: field.entity(),
  /** The component that it changes. With none, it changes constants. */
  component: field.optional<AnyComponent>('a component', (input) => (isComponent(input) ? input : undefined)),
  /** The material or filter that it changes, if it has no target. */
  shader: field.optional<Material | Filter>('a material or a filter', (input) => (isShader(input) ? input : undefined)),
  /** The values that it started from. */
  from: held<Fields>(),
  /** The values that it ends at. A field that a newer tween takes over leaves this. */
  to: held<Fields>(),
  /** The fields that were automatic when it started. */
  wasAutomatic: held<readonly string[]>(),
  /** Of two living tweens, the newer has the greater. */
  order: 0,
};

const startOrder = defineStartOrder(() => Tween);

/** Changes some values over time. It is an entity of its own, made by `tween`, and despawned when it is over. */
export const Tween: Component<typeof timing & typeof state> = defineComponent(
  'Tween',
  { ...timing, ...state },
  {
    hashed: { despawnWhenDone: 'unless-default', wasAutomatic: 'never', order: 'never' },
    owner: (world, entity) => world.columns(Tween).target[rowOf(entity)],
    ...startOrder.hooks,
  },
);

/** Sent when a tween has run to its end. A listener can be on the tween or on its target. */
export const TweenDone = defineEvent<{ readonly tween: Entity; readonly target: Entity | undefined }>('TweenDone', {
  about: ({ tween, target }) => (target === undefined ? [tween] : [tween, target]),
});

/** What `tween` takes. */
export type TweenOptions = Inputs<typeof timing> & { onDone?(): void };

/** Changes number, vector and colour fields of an entity's component over time. */
export function tween<S extends Schema>(
  world: World,
  target: Entity | Row,
  component: Component<S>,
  to: Inputs<S>,
  options: TweenOptions = {},
): Entity {
  checkWorld('tween', world);
  return start(world, { target: world.entity(world.rowWith(target, component)), component }, to, options);
}

/** Changes the constants of a material or filter over time, or an entity's own. */
export function tweenConstants(
  world: World,
  target: Entity | Row | Material | Filter,
  to: object,
  options: TweenOptions = {},
): Entity {
  checkWorld('tweenConstants', world);
  if (typeof target !== 'number' && !isShader(target))
    refuse('What tweenConstants changes', 'an entity, a material or a filter', target);
  return start(world, typeof target === 'number' ? { target: world.entity(target) } : { shader: target }, to, options);
}

/** Ends a tween where it is, with those that wait for it. It does nothing if the tween is over. */
export function cancelTween(world: World, tween: Entity | Row): void {
  checkWorld('cancelTween', world);
  if (world.alive(tween)) world.despawn(world.rowWith(tween, Tween));
}

/** What a tween changes. */
export interface Subject {
  readonly target?: Entity;
  readonly component?: AnyComponent;
  readonly shader?: Material | Filter;
}

/** The fields of a subject, their values, and a way to set them. */
export interface Access {
  readonly schema: AnyComponent;
  readonly values: Fields;
  set(changes: Fields): void;
}

export function accessTo(world: World, { target, component, shader }: Subject): Access {
  if (shader)
    return { schema: shader.definition.schema, values: shader.constants, set: (changes) => shader.set(changes) };
  const entity = target as Entity;
  if (component)
    return {
      schema: component,
      values: world.get(entity, component as Component),
      set: (changes) => world.set(entity, component as Component, changes as never),
    };
  return {
    schema: materialOf(world, entity).definition.schema,
    values: getConstants(world, entity),
    set: (changes) => setConstants(world, entity, changes),
  };
}

function start(world: World, subject: Subject, values: object, given: TweenOptions): Entity {
  checkOptions('A tween', given, [...Object.keys(timing), 'onDone']);
  checkCallbacks('A tween', given, 'onDone');
  const { onDone, ...options } = given;
  const { schema, values: present } = accessTo(world, subject);
  const to = parseValues(schema, values);
  for (const [name, value] of Object.entries(to)) {
    const fits = (one: unknown): boolean => (one === undefined ? !!schema.options.automatic?.[name] : isNumeric(one));
    if (schema.fields[name].kind === 'entity' || !fits(value) || !fits(present[name]))
      throw new GloamError(
        'invalid-field',
        `${schema.name}.${name} cannot be tweened: it must hold a number, a vector or a colour.`,
      );
  }
  if (subject.shader && options.despawnWhenDone)
    throw new GloamError(
      'invalid-argument',
      `A tween of ${schema.name} itself has no entity for despawnWhenDone to despawn.`,
    );
  // A tween that is over already has nothing to wait for.
  const after = world.alive(options.after) ? world.entity(world.rowWith(options.after as Entity, Tween)) : undefined;
  const part = Tween({ ...options, ...subject, after, to });
  const entity = world.spawn(part, Tween({ order: startOrder.next(world) }));
  // An earlier listener to the same event may have despawned the target.
  if (onDone) world.on(TweenDone, entity, ({ target }) => (target === undefined || world.alive(target)) && onDone());
  return entity;
}
