import { GloamError, refuse, show } from '../errors.ts';

/** A string's forms by `count`: `other`, any of `zero`, `one`, `two`, `few` and `many`, and exact numbers such as `0`. */
export interface PluralForms {
  /** The form for every count that has none of its own. */
  readonly other: string;
  readonly [form: string]: string;
}

/** Strings by key. Those in a group, such as `{ menu: { play: 'Play' } }`, have keys such as `'menu.play'`. */
export interface Strings {
  readonly [key: string]: string | PluralForms | Strings;
}

/** What goes in the `{name}` gaps of a string. A `count` also chooses its plural form. */
export type StringValues = Readonly<Record<string, string | number>>;

type Entry = string | PluralForms;

const FORM = /^(zero|one|two|few|many|other|-?\d+)$/;
const GAP = /\{\{|\}\}|\{(\w+)\}/g;

/** The usual spelling of a tag such as `'pt-br'`. */
export function checkLanguage(language: string): string {
  try {
    if (typeof language === 'string') return Intl.getCanonicalLocales(language)[0];
  } catch {
    // It is refused below.
  }
  return refuse('A language', "a tag such as 'en' or 'pt-BR'", language);
}

function flatten(strings: Strings, prefix: string): [string, Entry][] {
  if (typeof strings !== 'object' || strings === null || Array.isArray(strings))
    refuse(
      prefix ? `The string ${show(prefix.slice(0, -1))}` : 'The strings',
      'text, plural forms or a group of strings',
      strings,
    );
  return Object.entries(strings).flatMap(([name, entry]): [string, Entry][] => {
    const key = prefix + name;
    if (typeof entry === 'string') return [[key, entry]];
    const forms = Object.entries(entry ?? {});
    const hasNamedForm = forms.some(([form]) => /^[a-z]/.test(form));
    if (!hasNamedForm || !forms.every(([form, text]) => FORM.test(form) && typeof text === 'string'))
      return flatten(entry, `${key}.`);
    if (!('other' in entry))
      throw new GloamError('invalid-argument', `The plural forms of ${show(key)} lack "other". Add it.`);
    return [[key, { ...entry } as PluralForms]];
  });
}

/** One language's strings, and its rules for plurals and numbers. */
export class StringTable {
  readonly entries = new Map<string, Entry>();
  private readonly plurals: Intl.PluralRules;
  private readonly numbers: Intl.NumberFormat;

  constructor(language: string) {
    // A language that the engine lacks would otherwise take the device's rules.
    this.plurals = new Intl.PluralRules([language, 'en']);
    this.numbers = new Intl.NumberFormat([language, 'en']);
  }

  add(strings: Strings): void {
    for (const [key, entry] of flatten(strings, '')) this.entries.set(key, entry);
  }

  /** `guard` is given each value that is text. A gap with no value stays as it is written. */
  format(key: string, values: StringValues, guard: (value: string, template: string) => string): string {
    const entry = this.entries.get(key) ?? key;
    const count = Number(values.count);
    const template =
      typeof entry === 'string' ? entry : (entry[count] ?? entry[this.plurals.select(count)] ?? entry.other);
    return template.replace(GAP, (gap, name: string | undefined) => {
      if (name === undefined || !Object.hasOwn(values, name)) return name === undefined ? gap[0] : gap;
      const value = values[name];
      return typeof value === 'number' ? this.numbers.format(value) : guard(value, template);
    });
  }
}
