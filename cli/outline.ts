import type { Description } from './describe.ts';

/** Values that say nothing in a summary for people. */
const UNREMARKABLE: Description = {
  type: '',
  text: '',
  blendMode: 'normal',
  visible: true,
  opacity: 1,
  tint: '#ffffff',
  blend: 'alpha',
  offset: [0, 0],
  parallax: [1, 1],
  properties: {},
  rotation: 0,
  points: [],
  trim: [0, 0],
  pivot: [0.5, 0.5],
  depth: 0,
};

/** A description as indented text: one line for each thing, with its lists of other things beneath it. */
export function outline({ name, ...fields }: Description, indent = ''): string {
  const isList = (key: string, value: unknown): value is Description[] =>
    key !== 'points' && Array.isArray(value) && value.every((item) => item?.constructor === Object);
  const entries = Object.entries(fields).filter(
    ([key, value]) => value !== undefined && JSON.stringify(value) !== JSON.stringify(UNREMARKABLE[key] ?? false),
  );
  // Quoting as JSON keeps a file's control characters out of the terminal.
  const facts = entries
    .filter(([key, value]) => !isList(key, value))
    .map(([key, value]) => `${key} ${JSON.stringify(value)}`);
  const lists = entries.flatMap(([key, value]) =>
    isList(key, value) && value.length > 0
      ? [`${indent}  ${key} (${value.length})`, ...value.map((item) => outline(item, `${indent}    `))]
      : [],
  );
  return [indent + (name ? `${JSON.stringify(name)}: ` : '') + facts.join(', '), ...lists].join('\n');
}
