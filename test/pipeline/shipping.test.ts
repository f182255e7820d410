import { unzipSync } from 'fflate';
import { existsSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { PNG } from 'pngjs';
import { chooseStart, layStart, START_NAMES } from '../../cli/commands/starts.ts';
import { zipGame } from '../../cli/commands/zip.ts';
import { installFiles, readIcon, titleOf, writeWorker } from '../../cli/offline/files.ts';
import { checkOffline } from '../../cli/offline/options.ts';
import { png } from '../support/files.ts';
import { createProject } from './project.ts';

describe('choosing a start', () => {
  function choose(flags, typed, isTTY = true) {
    const [input, output] = [0, 1].map(() => Object.assign(new PassThrough(), { isTTY }));
    input.end(typed);
    return chooseStart(flags, input, output);
  }

  test.each([
    ['with no terminal, nothing is asked', {}, '2\n', false, 'sparks'],
    ['a flag needs no question', { bare: true }, '2\n', true, 'bare'],
    ['Enter takes the default', {}, '\n', true, 'sparks'],
    ['by number', {}, '2\n', true, 'platformer'],
    ['by name, after a slip', {}, '9\n Top-Down \n', true, 'top-down'],
  ])('%s', async (_, flags, typed, isTTY, start) => expect(await choose(flags, typed, isTTY)).toBe(start));

  test('two flags are refused', () =>
    expect(choose({ bare: true, online: true }, '')).rejects.toThrow('--bare and --online are different starts'));

  test('the end of the input chooses nothing', () => expect(choose({}, '')).rejects.toThrow('No start was chosen'));

  test.each(START_NAMES)('%s has a test, a story and its commands, and nothing of the other starts', (start) => {
    const { root } = createProject();
    layStart('template', start, root);
    const names = readdirSync(root, { recursive: true });
    expect({
      hasTest: names.includes(join('test', 'game.test.ts')),
      stories: names.filter((name) => name.endsWith('.stories.ts')).length,
      tables: readFileSync(join(root, 'README.md'), 'utf8').match(/\| `npm start`/g).length,
      strays: names.filter((name) => [...START_NAMES, 'gitignore'].includes(name)),
      hasLantern: names.some((name) => name.endsWith('lantern.png')),
    }).toEqual({
      hasTest: true,
      stories: start === 'online' ? 0 : 1,
      tables: 1,
      strays: [],
      hasLantern: start === 'sparks' || start === 'online',
    });
  });
});

describe('the zip for itch.io', () => {
  const PAGE = '<!-- <img src="/old.png"> --><script src="./a.js"></script><link href="//fonts.example/a.css">';
  const many = (count) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i}`, '']));

  /** A number stands for a file of that many bytes, which takes no room on the disk. */
  function prepare(files) {
    const entries = Object.entries({ 'index.html': PAGE, ...files });
    const { root } = createProject(Object.fromEntries(entries.map(([path, content]) => [path, `${content}`])));
    for (const [path, size] of entries) if (typeof size === 'number') truncateSync(join(root, path), size);
    return { root, target: join(root, 'game.zip') };
  }

  test('holds the files from its root, and neither clutter nor the last zip', () => {
    const { root, target } = prepare({ 'maps/été 1.tmx': 'map', 'maps/.DS_Store': '', 'game.zip': 'old' });
    zipGame(root, target);
    const files = Object.entries(unzipSync(readFileSync(target)));
    expect(files.map(([path, bytes]) => [path, Buffer.from(bytes).toString()])).toEqual([
      ['index.html', PAGE],
      ['maps/été 1.tmx', 'map'],
    ]);
  });

  test('takes 1,000 files, and not one more', () => {
    const { root, target } = prepare(many(999));
    expect(zipGame(root, target).files).toBe(1000);
    expect(() => zipGame(root, join(root, 'another.zip'))).toThrow('has 1001 files, and itch.io takes at most 1000');
  });

  test.each([
    [{ 'index.html': '<script type="module" src="/assets/a.js">' }, /asks for \/assets\/a.js .* base: '.\/'/],
    [{ 'index.html': '<script type="module" src="./src/main.ts">' }, /holds a game's source/],
    [{ [`${'a'.repeat(120)}/${'b'.repeat(120)}`]: '' }, /has 241 characters/],
    [{ 'music.wav': 200_000_001 }, /music.wav is 200.1 MB, and itch.io takes no file over 200 MB/],
    [{ a: 150e6, b: 200e6, c: 160e6 }, /510.1 MB unpacked, .* at most 500 MB. Its largest files are b \(200 MB\), c/],
  ])('refusal %# says why, and keeps the last zip', (files, message) => {
    const { root, target } = prepare({ ...files, 'game.zip': 'old' });
    expect(() => zipGame(root, target)).toThrow(message);
    expect(readFileSync(target, 'utf8')).toBe('old');
  });

  test('asks for a build if there is none', () => {
    const { root } = createProject();
    expect(() => zipGame(join(root, 'dist'), join(root, 'game.zip'))).toThrow('npm run build');
    expect(existsSync(join(root, 'game.zip'))).toBe(false);
  });
});

describe('offline play', () => {
  const iconOf = (bytes) => readIcon(join(createProject({ 'icon.png': bytes }).root, 'icon.png'));
  const pixel = (bytes, x, y) => {
    const { width, data } = PNG.sync.read(bytes);
    return [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
  };

  test("the manifest takes the icon's colour and the game's own fields, and its icons are as large as it says", () => {
    const files = installFiles('A "game"', iconOf(png(2, 2, (x) => (x ? [255, 0, 0] : [1, 2, 3]))), {
      display: 'standalone',
    });
    const { icons, ...manifest } = JSON.parse(files['manifest.webmanifest']);
    expect(manifest).toMatchObject({ name: 'A "game"', display: 'standalone', background_color: '#010203' });
    expect(icons.map(({ src, sizes, purpose }) => [PNG.sync.read(files[src]).width, sizes, purpose])).toEqual([
      [192, '192x192', 'any'],
      [512, '512x512', 'any'],
      [512, '512x512', 'maskable'],
    ]);
    expect({
      leftOfEdge: pixel(files['app-icons/192.png'], 95, 0),
      rightOfEdge: pixel(files['app-icons/192.png'], 96, 0),
      // This lies just outside the circle of radius 204.8 that a launcher may cut out.
      maskedCorner: pixel(files['app-icons/maskable.png'], 401, 401),
    }).toEqual({ leftOfEdge: [1, 2, 3, 255], rightOfEdge: [255, 0, 0, 255], maskedCorner: [1, 2, 3, 255] });
  });

  test('a large icon is averaged, and its clear pixels lend no colour', () => {
    const files = installFiles('', iconOf(png(384, 384, (x) => (x % 2 ? [200, 0, 0] : [0, 255, 0, 0]))));
    expect(pixel(files['app-icons/192.png'], 7, 7)).toEqual([200, 0, 0, 128]);
  });

  test.each([
    [png(4, 2), 'it is 4 x 2. Make it square'],
    ['<svg/>', 'Save it as a PNG'],
  ])('bad icon %# is refused', (bytes, message) => expect(() => iconOf(bytes)).toThrow(message));

  test('a missing icon is named', () => expect(() => readIcon('no-icon.png')).toThrow(/no-icon.png .* no such file/));

  test('the name is the text of the title', () =>
    expect(titleOf('<TITLE>\n Cats &amp; Dogs&#33; &#x263a; </TITLE>')).toBe('Cats & Dogs! ☺'));

  test("the worker lists neither itself, a host's settings, source maps nor what is excluded", () => {
    const paths = [
      'index.html',
      'level.map',
      'a.js.map',
      '_headers',
      '.htaccess',
      'video/intro.webm',
      'service-worker.js',
    ];
    const { root } = createProject(Object.fromEntries(paths.map((path) => [path, 'four'])));
    expect(writeWorker(root, ['video/**'])).toEqual({ files: 2, bytes: 8 });
  });

  test.each([
    ['yes', '"offline" must be true, false or an object'],
    [{ icons: 'a.png' }, /has no option "icons".*icon/],
    [{ icon: 5 }, '"offline.icon"'],
    [{ manifest: 'a' }, '"offline.manifest"'],
    [{ exclude: 'video/**' }, '"offline.exclude"'],
  ])('the option %j is refused', (offline, message) => expect(() => checkOffline(offline)).toThrow(message));
});
