import type { Subject } from '../../components/tween/tween.ts';
import type { AnyComponent, Part } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { Encoded, Reader } from '../../src/snapshot/graph.ts';
import type { Migrator } from '../../src/snapshot/migrations.ts';
import { tryToParse } from './fields.ts';

type TweenEnd = Readonly<Record<string, unknown>>;

/** The stored fields of an entity's component, by the name that it was saved under. */
export type SavedFields = (entity: unknown, name: string) => Record<string, Encoded>;

interface TweenReading {
  readonly read: Reader;
  readonly migrator: Migrator;
  readonly savedFields: SavedFields;
  savedNameOf(value: Encoded): string;
}

/** A tween's ends go through the migrations of what it changes. It gives nothing if that is gone. */
export function migrateTween(entity: Entity, tween: Part, source: TweenReading): Part | undefined {
  const { read, migrator, savedFields, savedNameOf } = source;
  const saved = savedFields(entity, 'Tween');
  const { target, component, shader, from, to } = tween.values as Subject & { from?: TweenEnd; to?: TweenEnd };
  if ((saved.component && !component) || (saved.shader && !shader)) return undefined;
  const schema: AnyComponent | undefined = component ?? shader?.definition.schema;
  if (!schema || !to) return tween;
  const name = component ? savedNameOf(saved.component) : (read.contentsOf(saved.shader)[1] as string);
  const others = component ? savedFields(target, name) : {};

  // An update sees all of the target's fields, as they would be at that end.
  const migrate = (end: TweenEnd): TweenEnd => {
    const keys = Object.keys({ ...others, ...end });
    const fields = migrator.trace(name, keys, (key) => (Object.hasOwn(end, key) ? end[key] : read(others[key])));
    const tweened = Object.keys(migrator.fields(name, end, false));
    const entries = tweened.map((key) => [key, tryToParse(schema.fields[key], fields.get(key)?.read())]);
    return Object.fromEntries(entries.filter(([, value]) => typeof value === 'number' || typeof value === 'object'));
  };
  const ends = { to: migrate(to), from: from && migrate(from) };
  const keys = Object.keys(ends.to);
  if (keys.length === 0 && Object.keys(to).length > 0) return undefined;
  if (keys.some((key) => ends.from?.[key] === undefined)) ends.from = undefined;
  const automatic = tween.values.wasAutomatic as string[] | undefined;
  const wasAutomatic = automatic && [...migrator.trace(name, automatic, () => undefined, false).keys()];
  return { ...tween, values: { ...tween.values, ...ends, ...(wasAutomatic && { wasAutomatic }) } };
}
