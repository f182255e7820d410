import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { globSync } from 'tinyglobby';

// The linter finds circles of values. These count types and `import()` too, which a reader must follow just the same.
const IMPORT = /(?:from |import |import\()'(\.[^']*\.ts)'/g;

/** The files that import themselves, directly or through others. */
function filesInCircles(paths, read) {
  const importsOf = (path) => Array.from(read(path).matchAll(IMPORT), ([, to]) => posix.join(path, '..', to));
  const imports = new Map(paths.map((path) => [path, importsOf(path)]));
  return paths.filter((path) => {
    const reached = new Set(imports.get(path));
    for (const other of reached) imports.get(other)?.forEach((next) => reached.add(next));
    return reached.has(path);
  });
}

test('a circle is found through a type and a lazy import', () => {
  const files = {
    'a.ts': "await import('./in/b.ts');",
    'in/b.ts': "import type { A } from '../a.ts';",
    'c.ts': "import './a.ts';",
  };
  expect(filesInCircles(Object.keys(files), (path) => files[path])).toEqual(['a.ts', 'in/b.ts']);
});

test('no file of cli/ is in a circle of imports', () => {
  const paths = globSync('cli/**/*.ts');
  expect(paths).toContain('cli/pipeline/jobs.ts');
  expect(filesInCircles(paths, (path) => readFileSync(path, 'utf8'))).toEqual([]);
});
