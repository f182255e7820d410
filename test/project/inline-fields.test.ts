import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

test('the build writes out the fields of packed records as numbers, and nothing else', () => {
  const folder = mkdtempSync(join(tmpdir(), 'gloam-fields-'));
  const imports = `import * as Dot from "./fields/dot.js";\nimport * as Other from "./other.js";\n`;
  mkdirSync(join(folder, 'fields'));
  writeFileSync(join(folder, 'fields/dot.js'), 'export const age = 6;\nexport const ageLimit = 7;\n');
  writeFileSync(join(folder, 'user.js'), `${imports}f(Dot.age, Dot.ageLimit, BigDot.age, a.Dot.age, Other.age);`);
  const script = `
    import { withFieldsInlined } from './scripts/inline-fields.js';
    process.stdout.write(withFieldsInlined(process.argv[1]));`;
  const code = execFileSync(process.execPath, ['--input-type=module', '-e', script, join(folder, 'user.js')]);
  rmSync(folder, { recursive: true });
  expect(String(code)).toBe(`${imports}f(6, 7, BigDot.age, a.Dot.age, Other.age);`);
});
