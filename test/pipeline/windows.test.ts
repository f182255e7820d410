// What Windows does to files, played by mocks.
import { createGame } from 'gloam';
import { openSaves } from 'gloam/saves';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeTypesFile } from '../../cli/pipeline/asset-names.ts';
import { replaceFile } from '../../cli/pipeline/files.ts';
import { listOutput, OutputFolder } from '../../cli/pipeline/output-folder.ts';

jest.mock('node:fs', () => ({ ...jest.requireActual('node:fs'), renameSync: jest.fn() }));

const failure = (code) => Object.assign(new Error(code), { code });
let root;
/** Makes renames fail whenever a function of their source gives a code. */
const failRenames = (codeFor) =>
  renameSync.mockImplementation((from, to) => {
    const code = codeFor(from);
    if (code) throw failure(code);
    jest.requireActual('node:fs').renameSync(from, to);
  });

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'gloam-windows-'));
  failRenames(() => undefined);
});
afterEach(() => {
  jest.restoreAllMocks();
  rmSync(root, { recursive: true });
});

const build = (files) =>
  OutputFolder.hold(join(root, 'out'), jest.fn(), async (output) => {
    for (const [name, text] of Object.entries(files)) replaceFile(join(output.next, name), text);
    output.commit(files);
    return output.readRecord();
  });
const built = () =>
  Object.fromEntries(
    Object.keys(listOutput(join(root, 'out'))).map((name) => [name, readFileSync(join(root, 'out', name), 'utf8')]),
  );

test('a build waits for a scanner that holds each file for a moment', async () => {
  await build({ a: 'old' });
  let tries = 0;
  failRenames(() => ['EPERM', 'EBUSY', undefined][tries++ % 3]);
  await build({ a: 'new' });
  expect(built()).toEqual({ a: 'new' });
});

test('an output folder that is held for good has its files replaced', async () => {
  await build({ changed: 'old', gone: 'old', 'folder/a': 'old', file: 'old' });
  failRenames((from) => from === join(root, 'out') && 'EPERM');
  const files = { changed: 'new', folder: 'new', 'file/a': 'new' };
  expect({ record: await build(files), files: built(), left: readdirSync(root) }).toEqual({
    record: files,
    files,
    left: ['out'],
  });
});

test.each(['EPERM', 'EIO'])('a file that cannot be replaced for %s stays whole, and no draft is left', (code) => {
  writeFileSync(join(root, 'a'), 'old');
  failRenames(() => code);
  expect(() => replaceFile(join(root, 'a'), 'new')).toThrow(code);
  expect({ files: readdirSync(root), text: readFileSync(join(root, 'a'), 'utf8') }).toEqual({
    files: ['a'],
    text: 'old',
  });
});

test('a save waits for a scanner, both to be written and to be deleted', async () => {
  const disk = process.getBuiltinModule('node:fs/promises');
  for (const call of ['rename', 'unlink'])
    jest.spyOn(disk, call).mockRejectedValueOnce(failure('EPERM')).mockRejectedValueOnce(failure('EBUSY'));
  const saves = openSaves('game', { folder: root });
  await saves.save(createGame().world, 'a');
  expect(await saves.has('a')).toBe(true);
  await saves.delete('a');
  expect(await saves.has('a')).toBe(false);
});

test('a types file that was checked out with CRLF is left alone', () => {
  const path = join(root, 'assets.d.ts');
  writeTypesFile(path, { 'a.png': '1' }, {});
  const checkedOut = readFileSync(path, 'utf8').replaceAll('\n', '\r\n');
  writeFileSync(path, checkedOut);
  writeTypesFile(path, { 'a.png': '1' }, {});
  expect(readFileSync(path, 'utf8')).toBe(checkedOut);
});

test("a checkout with Windows's setting for line ends has the bytes that were committed", () => {
  const git = (...given) => execFileSync('git', ['-c', 'core.autocrlf=true', ...given], { cwd: root, stdio: 'pipe' });
  const files = { 'a.md': 'one\ntwo\n', 'test/stored/a.txt': 'one\r\ntwo\n' };
  for (const [name, text] of Object.entries({ ...files, '.gitattributes': readFileSync('.gitattributes') }))
    replaceFile(join(root, name), text);
  git('init');
  git('add', '.');
  git('checkout-index', '--all', '--prefix=out/');
  expect(built()).toMatchObject(files);
});
