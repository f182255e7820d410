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

test('the linter refuses imports across floors, and cycles', () => {
  const script = `
    const eslint = new (await import('eslint')).ESLint();
    const rules = [];
    for (const [filePath, code] of JSON.parse(process.argv[1])) rules.push((await eslint.lintText(code, { filePath }))[0].messages.map(({ ruleId }) => ruleId));
    console.log(JSON.stringify(rules));`;
  const rules = JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', script, JSON.stringify(CASES)], { encoding: 'utf8' }),
  );
  expect(rules).toEqual(CASES.map(([, , rule]) => expect.arrayContaining([rule])));
});
