import { execFileSync } from 'node:child_process';

const CASES = [
  ['src/errors.ts', "import '../components/lighting/light.ts';", 'import-x/no-restricted-paths'],
  ['components/lighting/light.ts', "import '../../systems/physics/physics.ts';", 'import-x/no-restricted-paths'],
  ['systems/physics/joints.ts', "import './physics.ts';", 'import-x/no-restricted-paths'],
  ['systems/physics/joints.ts', "import '../../src/render/stage.ts';", 'import-x/no-restricted-paths'],
  ['app/game.ts', "import '../cli/vite.ts';", 'import-x/no-restricted-paths'],
  ['components/lighting/light.ts', "import 'pixi.js';", 'no-restricted-imports'],
  ['src/render/stage.ts', "import 'matter-js';", 'no-restricted-imports'],
  ['examples/effects.ts', "import '../src/errors.ts';", 'no-restricted-imports'],
  ['components/lighting/light.ts', 'document.title = "";', 'no-restricted-globals'],
  ['src/errors.ts', "export { field } from './ecs/field.ts';", 'import-x/no-cycle'],
];

function brokenRules(cases) {
  const script = `
    const eslint = new (await import('eslint')).ESLint();
    const rules = [];
    for (const [filePath, code] of JSON.parse(process.argv[1])) rules.push((await eslint.lintText(code, { filePath }))[0].messages.map(({ ruleId }) => ruleId));
    console.log(JSON.stringify(rules));`;
  return JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', script, JSON.stringify(cases)], { encoding: 'utf8' }),
  );
}

test('the linter refuses imports across floors, and cycles', () => {
  expect(brokenRules(CASES)).toEqual(CASES.map(([, , rule]) => expect.arrayContaining([rule])));
});

test('labels and debug lines may use only the public API and their own files', () => {
  const withWorld = (code) => `import type { World } from '../../src/ecs/world.ts'; (game: World) => { ${code} };`;
  const refused = {
    'a private export': "import { FrameDrawing } from '../../components/draw/screen.ts';",
    'a private type': "import type { DrawList } from '../../src/draw/draw-list.ts';",
    'a private export under a public name':
      "import { defineLocal as defineResource } from '../../src/ecs/resource.ts';",
    'a whole module': "import * as screen from '../../components/draw/screen.ts';",
    'a lazy import': "import('../../components/draw/screen.ts');",
    'an internal member': withWorld('game.clock.tick;'),
    'one in brackets': withWorld("game['ownColumns'];"),
    'one that is destructured': withWorld('const { registry: own } = game;'),
  };
  const allowed = {
    'a public export': "import { Screen } from '../../components/draw/screen.ts';",
    "a feature's own file": "import { layoutText } from '../../src/text/layout.ts';",
    'a public member': withWorld('const { time } = game; game.batch(() => time.tick);'),
  };
  const samples = Object.entries({ ...refused, ...allowed });
  const rules = brokenRules([
    ...samples.map(([, code]) => ['systems/text/draw-labels.ts', code]),
    ['systems/debug/draw-lines.ts', allowed["a feature's own file"]],
  ]);
  const names = [...samples.map(([name]) => name), "another feature's file"];
  expect(names.filter((_, i) => rules[i].includes('gloam/public-api-only'))).toEqual([
    ...Object.keys(refused),
    "another feature's file",
  ]);
}, 120_000);
