import { buildAssets } from 'gloam/pipeline';
import { appendFileSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { png } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';
import { createProject, GLOAM, gloam } from './project.ts';

const SOURCES = {
  'assets/hero.atlas/run_1.png': png(4, 4),
  'assets/hero.atlas/run_2.png': png(5, 5),
  'assets/props/box.png': png(6, 6),
  'assets/notes.txt': 'one',
  'assets/.DS_Store': '',
};
const names = (paths) => paths.map((path) => basename(path));

describe('only what has changed is rebuilt', () => {
  test('as files are saved, added and removed', async () => {
    const { build, write, read } = createProject(SOURCES, { atlases: { props: { trim: false } } });
    expect(await build()).toMatchObject({
      work: ['notes.txt', 'hero.atlas', 'props'],
      changed: ['hero-1.png', 'hero.json', 'notes.txt', 'props-1.png', 'props.json'],
    });
    write(SOURCES);
    expect(await build()).toMatchObject({ work: [], changed: [] });
    write({ 'assets/notes.txt': 'two' });
    expect(await build()).toMatchObject({ work: ['notes.txt'], changed: ['notes.txt'] });
    write({ 'assets/hero.atlas/run_1.png': png(4, 4, () => [1, 2, 3]) });
    expect(await build()).toMatchObject({ work: ['hero.atlas'], changed: ['hero-1.png'] });
    write({ 'assets/hero.atlas': undefined });
    expect(await build()).toMatchObject({ work: [], changed: [], removed: ['hero-1.png', 'hero.json'] });
    expect((await build({ atlases: { props: { extrude: 3 } } })).work).toEqual(['props']);
    expect((await build({ ignore: ['*.txt'] })).removed).toEqual(['notes.txt']);
    expect(() => read('notes.txt')).toThrow('ENOENT');
  });

  test('but a damaged output is mended, and what someone else put there is kept', async () => {
    const { build, write, read } = createProject(SOURCES);
    await build();
    const good = read('hero.json');
    write({ '.gloam/assets/hero.json': '{', '.gloam/assets/notes.txt': undefined, '.gloam/assets/mine.txt': 'mine' });
    await build();
    expect((await build({}, { force: true })).work).toHaveLength(3);
    expect([read('hero.json'), `${read('notes.txt')}`, `${read('mine.txt')}`]).toEqual([good, 'one', 'mine']);
    write({ '.gloam/assets/.gloam-build.json': '{"' });
    expect((await build()).work).toHaveLength(3);
  });
});

describe('a failed build leaves the last good output', () => {
  const vandal = {
    ...{ name: 'vandal', when: 'after', files: '**' },
    run({ files, changed }) {
      if (changed.length === files.length) return;
      files.forEach((file) => appendFileSync(file, '!'));
      throw new Error('no luck');
    },
  };
  test.each([
    [{ 'assets/hero.atlas/run_2.png': 'junk' }, [], 'hero.atlas: run_2.png: it is not a PNG'],
    [{ 'assets/HERO.json': '{}' }, [], 'would both make'],
    [{ 'assets/new.txt': '' }, [vandal], 'Step "vandal" failed: no luck'],
  ])('after fault %#', async (fault, steps, message) => {
    const { build, write, snapshot } = createProject(SOURCES, { steps });
    await build();
    const good = snapshot();
    write({ 'assets/notes.txt': 'two', ...fault });
    await expect(build()).rejects.toThrow(message);
    expect(snapshot()).toEqual(good);
  });

  test('as does one that was cut off while it put the new output in place', async () => {
    const { build, write, root, output } = createProject(SOURCES);
    await build();
    write({
      '.gloam/.assets-building/process': String(gloam(['--version']).pid),
      '.gloam/.assets-building/next/half.txt': '',
    });
    renameSync(output, join(root, '.gloam/.assets-building/previous'));
    expect(await build()).toMatchObject({ work: [], changed: [], removed: [] });
  });
});

test('builds that start together take turns', async () => {
  const { root } = createProject(SOURCES);
  const results = await Promise.all([1, 2, 3].map(() => buildAssets(root)));
  expect(results.map(({ changed }) => changed.length).sort()).toEqual([0, 0, 4]);
});

test.each([
  [{ output: 'src' }, 'has files that no build made'],
  [{ output: '.' }, 'must not hold the project'],
  [{ output: 'assets/built' }, 'must lie apart'],
  [{ types: 'src/main.ts' }, 'was not written by a build'],
  [{ assets: 'art' }, 'does not exist'],
  [{ atlases: { prop: {} } }, 'Did you mean "props"?'],
  [{ step: [] }, 'Did you mean "steps"?'],
  [{ steps: [{ name: 'a', when: 'first', files: '*', run() {} }] }, 'Use "before" or "after"'],
])('the configuration %j is refused, and harms nothing', async (config, message) => {
  const { build, root, output } = createProject({ ...SOURCES, 'src/main.ts': 'mine' });
  await expect(build(config)).rejects.toEqual(gloamError(expect.any(String), message));
  expect([readFileSync(join(root, 'src/main.ts'), 'utf8'), existsSync(output)]).toEqual(['mine', false]);
});

test('an atlas that cannot be loaded is a warning, and the data of the game is none', async () => {
  const frames = { a: { frame: { x: 0, y: 0, w: 1, h: 1 } } };
  const { build, write } = createProject({
    'assets/a.json': { frames, meta: { image: 's.png' } },
    'assets/scores.json': [1],
  });
  expect((await build()).warnings).toEqual(['a.json: s.png: there is no such file.']);
  write({ 'assets/s.png': png(1, 1) });
  expect((await build()).warnings).toEqual([]);
});

describe('steps', () => {
  test('run before and after, on the files that they match, when those change', async () => {
    const calls = [];
    const step = (name, when, files, each) => ({
      ...{ name, when, files },
      run(context) {
        calls.push([name, names(context.files), names(context.changed), names(context.removed)]);
        for (const file of context.changed) each(file, context);
      },
    });
    const steps = [
      step('shout', 'after', '*.txt', (file) => appendFileSync(file, '!')),
      step('sum', 'after', '*.txt', (file) => writeFileSync(`${file}.sum`, readFileSync(file))),
      step('export', 'before', 'drafts/*.md', (file, { output }) =>
        writeFileSync(join(output, `${basename(file, '.md')}.txt`), readFileSync(file)),
      ),
    ];
    const { build, write, read } = createProject(
      { 'assets/x.bin': '', 'drafts/a.md': 'a', 'drafts/b.md': 'b', 'drafts/c.doc': '' },
      { steps },
    );
    await build();
    expect(calls.splice(0).map(([name]) => name)).toEqual(['export', 'shout', 'sum']);
    write({ 'assets/x.bin': 'x' });
    await build();
    expect(calls).toEqual([]);
    write({ 'drafts/a.md': 'A', 'drafts/b.md': undefined });
    await build();
    expect(calls.slice(0, 2)).toEqual([
      ['export', ['a.md'], ['a.md'], ['b.md']],
      ['shout', ['a.txt', 'b.txt'], ['a.txt'], []],
    ]);
    expect(['a.txt', 'a.txt.sum', 'b.txt', 'b.txt.sum'].map(read).join()).toBe('A!,A!,b!,b!');
    expect((await build({ steps: [] })).removed).toEqual(['a.txt.sum', 'b.txt.sum']);
    expect(`${read('a.txt')}`).toBe('A');
  });

  test('from an installed package get the root of the project, wherever the command is run', () => {
    const { root, read } = createProject({
      'assets/levels/a.csv': '',
      'gloam.config.mjs': `import list from 'gloam-list'; export default { steps: [list('assets/**/*.csv')] };`,
      'node_modules/gloam-list/package.json': { name: 'gloam-list' },
      'node_modules/gloam-list/index.js': `module.exports = (files) => ({ name: 'list', when: 'before', files,
        run: ({ root, files, assets }) => require('fs').writeFileSync(assets + '/list.txt', [root, ...files].join()) });`,
    });
    const { stdout, status } = gloam(['assets', root]);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(
        /^step "list"\n\[1\/2\] levels\/a.csv\n\[2\/2\] list.txt\n.*2 written, 0 removed, 0 unchanged\n$/,
      ),
    ]);
    expect(`${read('list.txt')}`).toBe([root, join(root, 'assets/levels/a.csv')].join());
  });
});

test('gloam assets fails with the cause, and with --watch it outlives a failure', async () => {
  const { root, write, read, start } = createProject({ 'assets/a.atlas/a.png': 'junk' });
  expect(gloam(['assets'], root)).toMatchObject({
    status: 1,
    stderr: 'a.atlas: a.png: it is not a PNG or a TGA. Save it as a PNG.\n',
  });
  const watcher = start(...GLOAM, 'assets', '--watch');
  const printed = (stream, text) =>
    new Promise((resolve) => stream.on('data', (data) => `${data}`.includes(text) && resolve()));
  await printed(watcher.stderr, 'not a PNG');
  write({ 'assets/a.atlas/a.png': png(2, 2) });
  await printed(watcher.stdout, '2 written');
  expect(JSON.parse(read('a.json')).textures[0].frames[0].filename).toBe('a');
});
