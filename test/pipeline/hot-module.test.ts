import * as gloam from 'gloam';
import ts from 'typescript';
import { parse } from 'acorn';
import { instrument } from '../../cli/hot/instrument.ts';
import { HotModule } from '../../src/platform/hot-module.ts';

const IMPORTS = `import { createBareGame, defineComponent, defineFilter, defineMaterial, defineSystem, log, tuning } from 'gloam';\n`;

/** Evaluates a module as the dev server would after each edit. It tells whether the page would have been reloaded. */
function develop(source) {
  const session = { log: [], outcome: 'swapped', tuning: { speed: 1 } };
  const hot = { data: {}, accept() {}, invalidate: () => (session.outcome = 'passed on') };
  globalThis.location = { reload: () => (session.outcome = 'reloaded') };
  session.edit = (from = '', to = '') => {
    expect(source).toContain(from);
    const code = IMPORTS + (source = source.replace(from, to));
    const rewritten = instrument(code, parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), 'runtime');
    expect(rewritten.split('\n').length).toBe(code.split('\n').length + 2);
    const { outputText } = ts.transpileModule(rewritten.replaceAll('import.meta.hot', 'hot'), {
      compilerOptions: { module: 'commonjs', target: 'es2022' },
    });
    const modules = {
      runtime: { HotModule },
      gloam: { ...gloam, tuning: session.tuning, log: (value) => session.log.push(value) },
    };
    const exports = {};
    new Function('require', 'exports', 'hot', outputText)((name) => modules[name], exports, hot);
    session.exports ??= exports;
    return session.outcome;
  };
  session.edit();
  return session;
}

const GAME = `
  const STEP = 1, UNUSED = [Math.abs(-1)]
  let ticks = 0
  const seen = new Set();
  class Marker {}
  const marker = new Marker();
  const scaled = (value) => value * STEP;
  function offset() { return 0; }
  export const Count = defineComponent('Count', { value: 0 });
  const count = defineSystem({ name: 'count', phase: 'fixed', run(world) {
    const { value } = world.columns(Count);
    for (const row of world.query(Count)) log([value[row] += scaled(1) * tuning.speed + offset(), ++ticks, seen.add(ticks).size, marker instanceof Marker, scaled.name]);
  } });
  export const game = createBareGame({ systems: [count] });
  const { world } = game;
  for (const value of [10]) world.spawn(Count({ value }));
  export function describe() { return 'a game'; }
  export default { title: 'Counting' }
`;

test.each([
  ['the system', 'scaled(1)', 'scaled(5)'],
  ['a constant', 'STEP = 1', 'STEP = 5'],
  ['a function', 'return 0', 'return 4'],
  ['a new constant', 'function offset() { return 0; }', 'const MORE = 4; function offset() { return MORE; }'],
])('an edit to %s is swapped in, and the world and the variables keep their state', (_, from, to) => {
  const { edit, exports, log } = develop(GAME);
  exports.game.tick();
  expect(edit(from, to)).toBe('swapped');
  exports.game.tick();
  expect(edit('[Math.abs(-1)]', '2')).toBe('swapped');
  exports.game.tick();
  expect(log).toEqual([11, 16, 21].map((value, i) => [value, i + 1, i + 1, true, 'scaled']));
});

test('so is a change to what the system imports', () => {
  const session = develop(GAME);
  session.tuning = { speed: 7 };
  expect(session.edit()).toBe('swapped');
  session.exports.game.tick();
  expect(session.log[0][0]).toBe(17);
});

test.each([
  ['{ value: 0 }', '{ value: 0, more: 1 }', 'reloaded'],
  ["phase: 'fixed'", "phase: 'late'", 'reloaded'],
  ['of [10]', 'of [20]', 'reloaded'],
  ['for (const value of [10]) world.spawn(Count({ value }));', '', 'reloaded'],
  ['systems: [count]', 'systems: []', 'reloaded'],
  ['class Marker {}', 'class Marker { size = 1 }', 'reloaded'],
  ['return 0', 'return ticks', 'reloaded'],
  ["'a game'", "'the game'", 'passed on'],
  ["'Counting'", "'Sums'", 'passed on'],
])('changing %j to %j cannot be swapped, and runs nothing twice', (from, to, outcome) => {
  const { edit, exports } = develop(GAME);
  expect([edit(from, to), exports.game.world.query(exports.Count).length]).toEqual([outcome, 1]);
});

test('a faulty edit leaves the game running, and the next one mends it', () => {
  const errors = jest.spyOn(console, 'error').mockImplementation(() => {});
  const { edit, exports, log } = develop(GAME);
  expect(() => edit('STEP = 1', 'STEP = missing')).toThrow('missing is not defined');
  exports.game.tick();
  edit('STEP = missing', 'STEP = 1');
  edit('scaled(1)', 'scald(1)');
  exports.game.tick(3);
  edit('scald(1)', 'scaled(2)');
  exports.game.tick();
  expect([log.map(([value]) => value), errors.mock.calls.map(([text]) => text)]).toEqual([
    [11, 13],
    [expect.stringContaining('"count" threw, and is paused')],
  ]);
  errors.mockRestore();
});

test('materials and filters take new GLSL in place, but not new constants', () => {
  const { edit, exports } = develop(`
    export const sway = defineMaterial({ name: 'sway', vertexGlsl: 'still' })();
    export const haze = defineFilter({ name: 'haze', constants: { amount: 1 }, glsl: 'thin' });`);
  const [{ definition: sway }, { definition: haze }] = [exports.sway, exports.haze()];
  expect([edit("'still'", "'moving'"), edit("'thin'", "'thick'")]).toEqual(['swapped', 'swapped']);
  expect([sway.vertexGlsl, sway.version, haze.glsl, haze.version]).toEqual(['moving', 1, 'thick', 1]);
  expect(edit('amount: 1', 'amount: 2')).toBe('reloaded');
});

test('a module that defines nothing is left alone', () => {
  const code = `${IMPORTS}log(1);`;
  expect(instrument(code, parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), 'runtime')).toBeUndefined();
});
