import { deflateSync, inflateSync } from 'fflate';
import { hashState, loadSnapshot, saveSnapshot } from 'gloam';
import { loadGame, saveGame } from 'gloam/saves';
import { writeColumns } from '../../src/saves/columns.ts';
import { compact, expand } from '../../src/saves/compact.ts';
import { fc, gloamError } from '../support/helpers.ts';
import * as definitions from '../support/saved-world.ts';
import { createField, createHorde, Health } from './horde.ts';

const exactly = (world) => hashState(world, { exact: true });

test.each([
  ['dynamic', 1000],
  ['character', 3000],
])('1,000 %s enemies in %i pixels take a tenth of the characters, and lose nothing', async (kind, side) => {
  const options = { definitions: { Health } };
  const { world } = await createHorde(1000, kind, side);
  const [plain, small] = [await saveSnapshot(world, options), await saveGame(world, options)];
  expect(plain.length / small.length).toBeGreaterThan(10);
  expect(JSON.stringify(expand(small, 64)) === plain).toBe(true);
  const loaded = createField().world;
  await loadSnapshot(loaded, small, options);
  expect(exactly(loaded)).toEqual(exactly(world));
});

test('a world from a compact save goes on bit for bit', async () => {
  const [saver, loader] = [await definitions.createBusy(), definitions.createBlank()];
  saver.tick(70);
  await loadGame(loader.world, await saveGame(saver.world, { definitions }), { definitions });
  for (const game of [saver, loader]) game.tick(120);
  expect(exactly(loader.world)).toEqual(exactly(saver.world));
});

test('any JSON comes back as it was', () => {
  const awkward = [
    '\ud800',
    '\uFEFF',
    2 ** 50,
    1 - 2 ** 50,
    2 ** 53,
    5e-324,
    [-3],
    [[0]],
    JSON.parse('{"__proto__":1}'),
  ];
  const value = fc.oneof(fc.jsonValue({ maxDepth: 4, stringUnit: 'binary' }), fc.constantFrom(...awkward));
  fc.assert(
    fc.property(fc.array(fc.array(value, { maxLength: 20 })), value, (nodes, other) => {
      const json = JSON.stringify({ other, content: { graph: { nodes } } });
      expect(JSON.stringify(expand(compact(json), 64))).toBe(json);
    }),
  );
});

describe('compact text', () => {
  let text;
  const open = (given) => loadSnapshot(definitions.createBlank().world, given, { definitions });
  beforeAll(async () => void (text = await saveGame((await definitions.createBusy()).world, { definitions })));

  test.each([
    ['UTF-8', (given) => Buffer.from(given).toString()],
    ['composition', (given) => given.normalize('NFKC')],
    ['decomposition', (given) => given.normalize('NFKD')],
    ['JSON', (given) => JSON.stringify(given).slice(1, -1)],
  ])('is not changed by %s', (_, pass) => expect(pass(text)).toBe(text));

  test('survives what an editor adds at its ends', () => expect(open(`\uFEFF${text}\r\n`)).resolves.toBeUndefined());

  test('that is cut short or has a wrong character is refused', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(text.length - 3), fc.integer({ min: 1, max: 0x3fff }), async (at, flip) => {
        const code = text.charCodeAt(at);
        const wrong = code < 0x4e00 ? '~' : String.fromCharCode(0x4e00 + ((code - 0x4e00) ^ flip));
        for (const damaged of [text.slice(0, at), text.slice(0, at) + wrong + text.slice(at + 1)]) {
          const { code } = await open(damaged).catch((error) => error);
          expect(code).toMatch(/^(snapshot-invalid|limit-exceeded)$/);
        }
      }),
      { numRuns: 40 },
    ));

  test('in a newer form is named as that', () =>
    expect(open(text.replace(' 1 ', ' 2 '))).rejects.toEqual(gloamError('snapshot-invalid', 'a newer Gloam')));

  test('that claims a huge size is refused before it is inflated', () =>
    expect(open(text.replace(/ 1 \d+/, ' 1 9000000000'))).rejects.toEqual(gloamError('limit-exceeded', 'bytes')));

  test('that inflates to more than it claims is refused', () =>
    expect(open(text.replace(/ 1 \d+/, ' 1 100'))).rejects.toEqual(gloamError('snapshot-invalid', 'damaged')));

  test('that nests deep is refused', () =>
    expect(open(compact('['.repeat(200) + ']'.repeat(200)))).rejects.toEqual(gloamError('snapshot-invalid', 'nests')));

  test('that repeats one long string beyond the limit is refused', async () => {
    const bytes = deflateSync(writeColumns(Array(2000).fill('a'.repeat(1e5))));
    const bits = [...bytes].flatMap((byte) => [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => (byte >> bit) & 1));
    let body = '';
    while (bits.length > 0)
      body += String.fromCharCode(bits.splice(0, 14).reduce((sum, bit, i) => sum + (bit << i), 0x4e00));
    const heading = `gloam-compact 1 ${inflateSync(bytes).length} `;
    await expect(open(heading + body)).rejects.toEqual(gloamError('limit-exceeded', 'characters'));
  });
});
