import {
  checkCallbacks,
  checkList,
  checkObject,
  checkOptions,
  GloamError,
  isForeign,
  markOwn,
  show,
  suggest,
} from '../errors.ts';
import type { Column, Entity, ReadonlyColumn, Row } from './entity.ts';
import { field, type Field } from './field.ts';
import type { World } from './world.ts';

/** A component's fields by name: each a `field`, or just its default. */
export type Schema = Record<string, number | boolean | string | Field>;

type FieldOf<Spec> = Spec extends number
  ? Field<number, number, false>
  : Spec extends boolean
    ? Field<boolean, boolean, false>
    : Spec extends string
      ? Field<string, string, false>
      : Spec;
type ValueOf<Spec> = FieldOf<Spec> extends { initial: infer Value } ? Value : never;
type InputOf<Spec> = FieldOf<Spec> extends { parse(input: infer Input): unknown } ? Input : never;

/** What `world.get` gives. */
export type Values<S extends Schema> = { readonly [Name in keyof S]: ValueOf<S[Name]> };

/** What a component call and `world.set` take. */
export type Inputs<S extends Schema> = { readonly [Name in keyof S]?: InputOf<S[Name]> };

/** What `world.columns` gives. */
export type Columns<S extends Schema> = {
  readonly [Name in keyof S]: S[Name] extends { managed: true }
    ? ReadonlyColumn<ValueOf<S[Name]>>
    : Column<ValueOf<S[Name]>>;
};

/** The rules and reactions that belong to a component in every world. */
export interface ComponentOptions<S extends Schema = Schema> {
  /** Components that are added with this one, with their defaults, if the entity lacks them. */
  readonly requires?: readonly AnyComponent[];
  /** Throws to refuse a change before it is made. `entity` is `undefined` during a spawn. */
  validate?(world: World, entity: Entity | undefined, changes: Partial<Values<S>>): void;
  /** Runs once the component, and all others spawned with it, have their values. */
  onAdd?(world: World, entity: Entity): void;
  /** Runs after `world.set`, a write in `world.each`, or an `add` that replaces values. Writes to columns do not call it. */
  onSet?(world: World, entity: Entity): void;
  /** Runs before the component is removed or its entity despawned, while the values can still be read. */
  onRemove?(world: World, entity: Entity): void;
  /** Runs in place of `onAdd` when a snapshot is loaded, to rebuild whatever the snapshot does not hold. */
  onRestore?(world: World, entity: Entity): void;
  /** The entity that this one belongs with in a scene that owns only its own, as a timer belongs with its owner. */
  owner?(world: World, entity: Entity): Entity | undefined;
  /**
   * For each field whose default means "automatic", what is then shown, or `undefined` if that is not known. Tweens start
   * from it.
   */
  readonly automatic?: {
    [Name in keyof S]?: {
      shown(values: Values<S>, world: World, entity: Entity): InputOf<S[Name]> | undefined;
    }['shown'];
  };
  /** The sizes for which 0 does not mean nothing. A tween that shrinks one to 0 stops just above it. */
  readonly shrinkable?: readonly string[];
  /** @internal How `hashState` counts fields that were added after a release, whose recordings must still match. */
  readonly hashed?: Readonly<Record<string, 'unless-default' | 'never'>>;
  /** @internal Whether the entity will despawn itself before long, and so may outlast a scene that owns only its own. */
  endsByItself?(world: World, entity: Entity): boolean;
  /** @internal The fields whose columns a `ColumnWatch` lends. */
  readonly watched?: readonly string[];
  /** @internal Fields that most games leave alone. Until one is used, it shares a column with others of its default. */
  readonly rare?: readonly string[];
  /** @internal Whether `validate` and `onSet` may be skipped for a change that is to no managed field. */
  readonly hooksManagedOnly?: boolean;
  /** @internal What `world.get` gives, as an object literal, which is several times faster to make. */
  copy?(columns: Columns<S>, row: Row): Values<S>;
}

/** A component with any fields. */
export interface AnyComponent {
  /** What errors and snapshots call it. */
  readonly name: string;
  /** Its fields, by name. */
  readonly fields: Readonly<Record<string, Field>>;
  /** Its rules and hooks. */
  readonly options: ComponentOptions;
}

/** A kind of data that entities can have. Call it to make a part for `spawn` or `add`. */
export interface Component<S extends Schema = Schema> extends AnyComponent {
  (values?: Inputs<S>): Part;
}

/** A component with checked values, ready for any number of `spawn` or `add` calls. */
export interface Part {
  /** What it adds. */
  readonly component: AnyComponent;
  /** The fields that were given, in stored form. */
  readonly values: Readonly<Record<string, unknown>>;
}

/** The components that games and their plugins have defined, as against Gloam's own. */
export const gameComponents = new WeakSet<AnyComponent>();

/** Defines a component. One definition gives its type, storage, defaults, validation and Storybook controls. */
export function defineGameComponent<S extends Schema = Record<never, never>>(
  name: string,
  schema: S = {} as S,
  options: ComponentOptions<NoInfer<S>> = {},
): Component<S> {
  const component = defineComponent(name, schema, options);
  gameComponents.add(component);
  return component;
}

/** Defines a built-in component. A game may have one of the same name, as long as its entities have only one of the two. */
export function defineComponent<S extends Schema = Record<never, never>>(
  name: string,
  schema: S = {} as S,
  options: ComponentOptions<NoInfer<S>> = {},
): Component<S> {
  if (typeof name !== 'string' || name === '') {
    throw new GloamError('invalid-argument', `A component's first argument is its name, but is ${show(name)}.`);
  }
  checkOptions(`Component ${name}`, options, [
    'requires',
    'validate',
    'onAdd',
    'onSet',
    'onRemove',
    'onRestore',
    'owner',
    'automatic',
    'shrinkable',
    'hashed',
    'endsByItself',
    'watched',
    'rare',
    'hooksManagedOnly',
    'copy',
  ]);
  checkCallbacks(name, options, 'validate', 'onAdd', 'onSet', 'onRemove', 'onRestore', 'owner');
  const automatic = options.automatic ?? {};
  checkCallbacks(`${name}: automatic`, automatic as Record<string, unknown>, ...Object.keys(automatic));
  checkList(`What ${name} requires`, options.requires ?? []).forEach(checkComponent);
  const fields: Record<string, Field> = Object.create(null);
  for (const [key, spec] of Object.entries(checkObject(`The fields of ${name}`, schema)))
    fields[key] = toField(`${name}.${key}`, spec);

  const makePart = (values: Inputs<S> = {}): Part => ({ component, values: parseValues(component, values) });
  Object.defineProperty(makePart, 'name', { value: name });
  const component: Component<S> = Object.assign(makePart, { fields, options: options as ComponentOptions });
  return markOwn(component);
}

function toField(label: string, spec: Schema[string]): Field {
  if (typeof spec === 'number') return field.number(spec);
  if (typeof spec === 'boolean') return field.boolean(spec);
  if (typeof spec === 'string') return field.string(spec);
  if (typeof spec?.parse === 'function') return spec;
  throw new GloamError(
    'invalid-field',
    `${label} is defined as ${show(spec)}. Give a number, a boolean, a string, or a field such as field.color('#fff').`,
  );
}

export function isComponent(value: unknown): value is AnyComponent {
  return typeof value === 'function' && 'fields' in value && 'options' in value && !isForeign(value);
}

export function checkComponent(component: AnyComponent): void {
  if (isComponent(component)) return;
  const { name } = (component as Partial<Part> | undefined)?.component ?? {};
  const fix = name ? ` Write ${name}, not ${name}().` : '';
  throw new GloamError('invalid-argument', `Expected a component, but got ${show(component)}.${fix}`);
}

export function checkPart(part: Part): void {
  if (part?.component) return;
  const forList = Array.isArray(part) ? ' Spread the list, or give it to spawnTree.' : '';
  const fix = typeof part === 'function' ? ` Call it: ${(part as AnyComponent).name}().` : forList;
  throw new GloamError('invalid-argument', `Expected a component with values, but got ${show(part)}.${fix}`);
}

/** Checks every input and gives the stored forms. `undefined` clears an optional field and skips any other. */
export function parseValues(component: AnyComponent, inputs: object): Record<string, unknown> {
  const { fields } = component;
  if (typeof inputs !== 'object' || inputs === null) {
    throw new GloamError('invalid-argument', `${component.name} takes an object of fields, but got ${show(inputs)}.`);
  }
  const values: Record<string, unknown> = {};
  for (const key in inputs) {
    const spec = fields[key] ?? refuseField(component, key);
    const value = parseField(component, key, spec, (inputs as Record<string, unknown>)[key]);
    if (value !== undefined || spec.optional) values[key] = value;
  }
  return values;
}

/** The stored form of one input. `undefined` passes unchecked. */
export function parseField(component: AnyComponent, key: string, spec: Field, input: unknown): unknown {
  if (input === undefined) return undefined;
  const value = spec.parse(input);
  if (value !== undefined) return value;
  throw new GloamError('invalid-field', `${component.name}.${key} must be ${spec.expected}, but is ${show(input)}.`);
}

export function refuseField({ name, fields }: AnyComponent, key: string): never {
  throw new GloamError('unknown-field', `${name} has no field ${show(key)}.${suggest(key, Object.keys(fields))}`);
}
