// Changes a stored report in one way at a time, and compares it with itself. The report never changes, so neither do these.
import { readFileSync } from 'node:fs';
import { compareValues, findBreaks } from '../../scripts/api-guard/compare.ts';

const text = readFileSync('test/stored/api/96e3b4b.json', 'utf8');
const released = JSON.parse(text);

/** The breaks after each `[file, from, to]` has been applied. */
function afterEditing(...edits) {
  const report = JSON.parse(text);
  for (const [file, from, to] of edits) {
    const path = `dist/${file}.d.ts`;
    const edited = report.files[path].replace(from, to);
    if (edited === report.files[path]) throw new Error(`${path} lacks ${from}.`);
    report.files[path] = edited;
  }
  return findBreaks(released, report);
}

function afterChanging(change) {
  const report = JSON.parse(text);
  change(report);
  return [...compareValues(released, report)];
}

const [index, world, timer, light] = ['app/index', 'src/ecs/world', 'components/timer', 'components/light'];

// prettier-ignore
test.each([
  ['a removed export', index, 'findByName, ', '', 'gloam: findByName is gone.'],
  ['a removed type', index, ', type ErrorCode', '', 'gloam: ErrorCode is gone.'],
  ['a removed method', world, /enabled\(.*/, '', 'World.enabled is gone.'],
  ['a method made private', world, 'enabled(', 'private enabled(', 'World.enabled is gone.'],
  ['a removed overload', world, /on<T>\(type: EventType<T>, target.*/, '', 'World.on'],
  ["a method's narrower parameter", world, 'despawn(target: Entity | Row)', 'despawn(target: Entity)', 'World.despawn(target) took'],
  ['a number that must be branded', timer, 'duration: number,', 'duration: Entity,', 'startTimer(duration) took number'],
  ['a result that loses its brand', world, 'Part[]): Entity', 'Part[]): number', 'World.spawn() gave Entity'],
  ['a result with another brand', world, 'Part[]): Entity', 'Part[]): Row', 'World.spawn() gave Entity'],
  ['a result that may be missing', world, 'Row): string', 'Row): string | undefined', 'World.describe() gave string'],
  ['a result that is any', world, 'Row): string', 'Row): any', 'World.describe() gave string'],
  ['a list made read-only', world, '): AnyComponent[]', '): readonly AnyComponent[]', 'World.components() gave'],
  ['a generic result that promises less', world, '): Values<S>', '): Partial<Values<S>>', 'World.get() gave'],
  ['a generic parameter that needs more', world, 'changes: Inputs<S>', 'changes: Values<S>', 'World.set(changes) took'],
  ['a narrower type parameter', world, 'read<T>', 'read<T extends object>', 'World.read<T> took unknown'],
  ['a callback that is given less', world, 'hook: (entity: Entity)', 'hook: ()', 'World.onAdd(hook)(entity) is gone.'],
  ['a callback that must return more', timer, 'onFire?(): void', 'onFire?(): boolean', 'onFire() took void'],
  ['a removed option', timer, 'readonly repeat?: boolean;', '', 'startTimer(options).repeat is gone.'],
  ['an option made required', timer, 'repeat?:', 'repeat:', '.repeat is now required.'],
  ['a new required option', timer, 'onFire?', 'clock: string; onFire?', '.clock is new, and is required.'],
  ['options made required', timer, 'options?:', 'options:', 'startTimer(options) is now required.'],
  ['a new required argument', timer, 'timer: Entity | Row)', 'timer: Entity | Row, why: string)', '(why) is now required.'],
  ['a removed argument', timer, ', options?: TimerOptions', '', 'startTimer(options) is gone.'],
  ['another class as a parameter', timer, 'restartTimer(world: World', 'restartTimer(world: import("../app/game.ts").Game', 'restartTimer(world) took World'],
  ["a removed member of an event", timer, 'readonly timer: Entity;', '', '.timer is gone.'],
  ['a member made read-only', 'src/ecs/time', 'paused: boolean', 'readonly paused: boolean', '.paused is now read-only.'],
  ['a removed field', light, 'pinned: false;', '', 'Light(values).pinned is gone.'],
  ["a field's removed choice", light, /"point" \| "spot"/g, '"point"', 'has lost the choice "spot"'],
  ['a field that may now be empty', light, 'Field<number,', 'Field<number | undefined,', 'get.Light.power gave number'],
  ['a column made read-only', light, 'number, false>', 'number, true>', 'columns.Light.power[key] is now read-only.'],
  ['a removed error code', 'src/errors', /\| .dead-entity./, '', 'has lost the choice "dead-entity"'],
])('the types are broken by %s', (_, file, from, to, expected) => {
  expect(afterEditing([file, from, to]).join('\n')).toContain(expected);
});

test('the types are not broken by what only widens them', () => {
  const breaks = afterEditing(
    [index, /$/, 'export declare function brandNew(): void;'],
    [world, 'private depth;', 'private other; count(): number; spawn(name: string): Entity;'],
    [world, 'despawn(target: Entity | Row)', 'despawn(entity?: number | string, deep?: boolean)'],
    [world, 'Row, part: Part): void', 'Row, ...parts: Part[]): boolean'],
    [world, 'hook: (entity: Entity)', 'hook: (entity: Entity, row: Row)'],
    [world, 'changes: Inputs<S>', 'changes: Inputs<S> & { quietly?: boolean }'],
    [world, 'read<T>(type: EventType<T>): readonly T[]', 'read<Event>(type: EventType<Event>): Event[]'],
    [timer, 'repeat?: boolean;', 'repeat?: boolean | number; readonly clock?: string;'],
    [timer, 'readonly timer: Entity;', 'readonly timer: Entity; readonly count: number;'],
    [timer, 'restartTimer(world: World', 'restartTimer(world: World | import("../app/game.ts").Game'],
    [light, 'pinned: false;', 'pinned: true; flicker: number;'],
    [light, /"point" \| "spot"/g, '"point" | "spot" | "area"'],
    ['src/errors', 'ErrorCode =', 'ErrorCode = "store-full" |'],
    ['src/ecs/component', 'interface AnyComponent {', 'interface AnyComponent { readonly id: number;'],
    ['src/ecs/component', /InputOf/g, 'TakenBy'],
    ['src/ecs/system', 'interface System {', 'interface System { readonly when?: () => boolean;'],
  );
  expect(breaks).toEqual([]);
});

test('files may move, and comments may change', () => {
  const moved = JSON.parse(text.replaceAll('/timer.', '/clocks.').replaceAll('dist/', 'lib/deep/'));
  for (const path in moved.files) moved.files[path] = moved.files[path].replaceAll('export ', '/** New. */ export ');
  expect(findBreaks(released, moved)).toEqual([]);
});

const lightOf = (report) => report.fields['gloam: Light'];

// prettier-ignore
test.each([
  ['The entry point gloam/pixi is gone.', (report) => delete report.entries['gloam/pixi']],
  ['cannot be imported.', (report) => report.entries.gloam.imported.pop()],
  ['cannot be required.', (report) => delete report.entries['gloam/testing'].required],
  ['Light.power is gone.', (report) => delete lightOf(report).power],
  ['Light.power had the default 1, but now has 2.', (report) => (lightOf(report).power.initial = '2')],
  ['Light.power had the range', (report) => (lightOf(report).power.range.min = 0.5)],
  ['Light.power had the range', (report) => (lightOf(report).power.range.max = 100)],
  ['Light.power had the range', (report) => (lightOf(report).power.range = { above: 0 })],
  ['Light.power had the range', (report) => (lightOf(report).power.range.integer = true)],
  ['Light.type has lost the choice "spot".', (report) => lightOf(report).type.choices.pop()],
  ['Light no longer brings Transform with it.', (report) => report.requires['gloam: Light'].pop()],
  ['Light now requires Sprite.', (report) => report.requires['gloam: Light'].push('Sprite')],
  ['The command gloam new is gone.', (report) => delete report.commands['gloam new']],
  ['gloam assets has lost the flag --force.', (report) => report.commands['gloam assets'].pop()],
])('the running package is found to be broken: %s', (expected, change) => {
  expect(afterChanging(change).join('\n')).toContain(expected);
});

test('the running package may gain fields, choices, range, commands and flags', () => {
  const breaks = afterChanging((report) => {
    report.entries['gloam/saves'] = { imported: ['save'] };
    lightOf(report).flicker = { initial: '0' };
    lightOf(report).type.choices.push('area');
    lightOf(report).power.range = { above: -1 };
    delete lightOf(report).radius.range;
    report.commands['gloam serve'] = [];
    report.commands['gloam new'].push('--quiet');
  });
  expect(breaks).toEqual([]);
});
