import { createGame } from 'gloam';
import { resolve } from 'node:path';
import { gameWith, png, toBytes } from '../support/files.ts';

const atlas = (image) => ({ frames: { a: { frame: { x: 0, y: 0, w: 1, h: 1 } } }, meta: { image } });

afterEach(() => jest.restoreAllMocks());

/** Loads a path from files on a pretended web, and gives the URLs that were asked for. */
async function fetchedFor(base, path, files) {
  const fetch = jest
    .spyOn(globalThis, 'fetch')
    .mockImplementation(async (url) =>
      files[url] ? new Response(toBytes(files[url])) : new Response('', { status: 404 }),
    );
  await createGame({ assets: base }).assets.load(path);
  return fetch.mock.calls.map(([url]) => url);
}

describe('in a page', () => {
  beforeEach(() => jest.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined));

  test.each([
    ['a path', 'assets', '//127.0.0.1:81/a%20b.png?v=2', { '//127.0.0.1:81/a%20b.png?v=2': png(1, 1) }],
    ['the assets folder', '//127.0.0.1:81/art', 'a b.png', { '//127.0.0.1:81/art/a%20b.png': png(1, 1) }],
    [
      'a reference',
      'assets',
      'a.json',
      { 'assets/a.json': atlas('//127.0.0.1/a.png'), '//127.0.0.1/a.png': png(1, 1) },
    ],
    [
      'a file that refers to another',
      'assets',
      '//127.0.0.1/art/a.json',
      { '//127.0.0.1/art/a.json': atlas('../../a #1.png'), '//127.0.0.1/a%20%231.png': png(1, 1) },
    ],
  ])('%s may name a host and no scheme', async (_, base, path, files) =>
    expect(await fetchedFor(base, path, files)).toEqual(Object.keys(files)),
  );

  test('a slash too many before a file names no host', async () =>
    expect(await fetchedFor('', '//a.png', { '/a.png': png(1, 1) })).toEqual(['/a.png']));
});

test('in Node, it takes the scheme of the assets folder, or of the file that refers to it', async () => {
  const files = { 'http://127.0.0.1:81/a.json': atlas('//127.0.0.1:82/a.png'), 'http://127.0.0.1:82/a.png': png(1, 1) };
  expect(await fetchedFor('http://127.0.0.1/art', '//127.0.0.1:81/a.json', files)).toEqual(Object.keys(files));
  jest.restoreAllMocks();
  expect(await fetchedFor('http://127.0.0.1/art', 'http://127.0.0.1:81/a.json', files)).toEqual(Object.keys(files));
});

test("a reference to an artist's network share is also looked for beside its file", async () => {
  const { assets } = gameWith({ 'art/a.json': atlas('//studio/share/a.png'), 'art/a.png': png(1, 1) });
  await assets.load('art/a.json');
  expect(assets.has('art/a.png')).toBe(true);
});

test('with assets on a disk, it is a path on that disk, as a network share is', async () => {
  const fetch = jest.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('nothing is fetched'));
  // Windows takes //?/C:/ for C:/, and other systems take two slashes for one.
  const folder = (process.platform === 'win32' ? '//?/' : '/') + resolve('assets/files/cave').replaceAll('\\', '/');
  expect((await createGame({ assets: folder }).assets.load('click.wav')).duration).toBe(0.08);
  expect((await createGame().assets.load(`${folder}/click.wav`)).duration).toBe(0.08);
  expect(fetch).not.toHaveBeenCalled();
});
