import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checked, checkOptions, checkString, GloamError, refuse, show, suggest } from '../../src/errors.ts';
import { HAS_BACKWARD, isolated } from '../../src/text/direction.ts';
import { escapeMarkup } from '../../src/text/escape-markup.ts';
import { checkLanguage, StringTable, type Strings, type StringValues } from '../../src/text/string-table.ts';
import { noteTextChange, TextState, type Syntax } from './internal/shown-text.ts';

const VALUES_FORM = 'an object of strings and finite numbers';

function parseValues(input: StringValues): StringValues | undefined {
  const isObject = typeof input === 'object' && input !== null && !Array.isArray(input);
  return isObject && Object.values(input).every((value) => typeof value === 'string' || Number.isFinite(value))
    ? { ...input }
    : undefined;
}

/** Has its entity's `Label` or `GuiText` show a string of the present language, in place of its own `text`. */
export const Translated = defineComponent(
  'Translated',
  {
    /** The string's key. While it is empty, the entity's own text shows. */
    key: field.managed(field.string('')),
    /** What goes in the string's `{name}` gaps. These are never read as markup. */
    values: field.managed(field.custom<StringValues>({}, VALUES_FORM, parseValues)),
  },
  { onAdd: noteTextChange, onSet: noteTextChange, onRemove: noteTextChange },
);

/** Sent when `setLanguage` changes the language. */
export const LanguageChanged = defineEvent<{ readonly language: string }>('LanguageChanged');

/** The language is the player's setting, so loading a game leaves it alone. */
const Languages = defineLocal('Languages', () => ({
  /** The first is the one that others fall back on. */
  tables: new Map<string, StringTable>(),
  chosen: undefined as string | undefined,
  /** What entities show, by their values and then by syntax and key. */
  shown: new WeakMap<StringValues, Map<string, string>>(),
  missing: new Set<string>(),
}));

function forgetShown(world: World): void {
  world.resource(Languages).shown = new WeakMap();
  world.resource(TextState).guiEdition++;
}

/** Adds strings to a language, such as `'en'` or `'pt-BR'`. The first language to get any stands in for what others lack. */
export function addStrings(world: World, language: string, strings: Strings): void {
  checkWorld('addStrings', world);
  const { tables } = world.resource(Languages);
  const tag = checkLanguage(language);
  const table = tables.get(tag) ?? new StringTable(tag);
  table.add(strings);
  tables.set(tag, table);
  forgetShown(world);
}

/** The present language. Until one is set, it is the first that was given strings, or else `'en'`. */
export function getLanguage(world: World): string {
  checkWorld('getLanguage', world);
  const { chosen, tables } = world.resource(Languages);
  return chosen ?? tables.keys().next().value ?? 'en';
}

/** Changes the language of all `Translated` text. Of a list, such as `navigator.languages`, it takes the first that has strings. */
export function setLanguage(world: World, language: string | readonly string[]): void {
  checkWorld('setLanguage', world);
  const state = world.resource(Languages);
  const before = getLanguage(world);
  if (typeof language === 'string' || !Array.isArray(language)) state.chosen = checkLanguage(language as string);
  else
    state.chosen = language.map(checkLanguage).find((tag) => tablesFor(state.tables, tag).length > 0) ?? state.chosen;
  if (getLanguage(world) === before) return;
  forgetShown(world);
  world.emit(LanguageChanged, { language: getLanguage(world) });
}

/** For `'pt-BR'`: its own table, that of `'pt'`, and then any other kind of Portuguese. */
function tablesFor(tables: ReadonlyMap<string, StringTable>, tag: string): StringTable[] {
  const parts = tag.split('-');
  const wider = parts.map((_, i) => parts.slice(0, parts.length - i).join('-'));
  const kin = [...tables.keys()].filter((other) => other.startsWith(`${parts[0]}-`));
  return [...wider, ...kin].flatMap((one) => tables.get(one) ?? []);
}

/** What `translate` takes. */
export interface TranslateOptions {
  /** Whether the result is for `RichText`. The values are then escaped, so that they stay text. */
  readonly markup?: boolean;
}

/** A string of the present language, with its gaps filled. A key that no language has gives the key itself, and a warning. */
export function translate(
  world: World,
  key: string,
  values: StringValues = {},
  options: TranslateOptions = {},
): string {
  checkWorld('translate', world);
  checkString("A string's key", key);
  checkOptions('translate', options, ['markup']);
  const { markup = false } = options;
  if (typeof markup !== 'boolean') refuse("translate's markup", 'true or false', markup);
  return format(
    world,
    key,
    checked("A string's values", values, VALUES_FORM, parseValues),
    markup ? 'markup' : 'plain',
  );
}

function guardPlain(value: string, template: string): string {
  return HAS_BACKWARD.test(template + value) ? isolated(value) : value;
}

const GUARDS: Record<Syntax, typeof guardPlain> = {
  plain: guardPlain,
  // An invisible joiner after each closing bracket keeps it from making a link.
  links: (value, template) => guardPlain(value, template).replaceAll(']', ']\u2060'),
  markup: escapeMarkup,
};

function format(world: World, key: string, values: StringValues, syntax: Syntax): string {
  const { tables, missing } = world.resource(Languages);
  const candidates = [...tablesFor(tables, getLanguage(world)), ...[...tables.values()].slice(0, 1)];
  const table = candidates.find(({ entries }) => entries.has(key));
  if (table) return table.format(key, values, GUARDS[syntax]);
  if (!missing.has(key)) {
    missing.add(key);
    const hint = suggest(
      key,
      candidates.flatMap(({ entries }) => [...entries.keys()]),
    );
    world.warn(new GloamError('unknown-name', `There is no string ${show(key)}. Give it to addStrings.${hint}`));
  }
  return key;
}

export function translationOf(world: World, target: Entity | Row, syntax: Syntax): string | undefined {
  if (!world.has(target, Translated)) return undefined;
  const { key, values } = world.get(target, Translated);
  if (key === '') return undefined;
  const { shown } = world.resource(Languages);
  const known = shown.get(values) ?? new Map<string, string>();
  const name = `${syntax} ${key}`;
  if (!known.has(name)) shown.set(values, known.set(name, format(world, key, values, syntax)));
  return known.get(name);
}
