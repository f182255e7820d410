import fc from 'fast-check';
import { createGame, defineScene, GloamError, loadSnapshot, playSound, saveSnapshot, Sound } from 'gloam';
import { popScene, SoundSource, switchScene } from 'gloam';
import { readdirSync, readFileSync } from 'node:fs';
import { gameWith, load } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';

const fixture = (name) => readFileSync(`test/sound/files/${name}`);
const lengthOf = async (...parts) =>
  (await load({ a: Buffer.concat(parts.map((part) => Buffer.from(part))) })).duration;
const u32 = (number) => Buffer.from([24, 16, 8, 0].map((shift) => number >>> shift));
const box = (name, ...parts) => {
  const content = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([u32(8 + content.length), Buffer.from(name), content]);
};
/** The length of the sound that `files/make.sh` encodes. */
const COIN = 0.45;

describe('lengths', () => {
  test.each([
    ...['vorbis.ogg', 'opus.opus', 'flac.oga', 'constant.mp3', 'variable.mp3', 'narrow.mp3'].map((one) => [one, COIN]),
    ...['edited.m4a', 'fragments.m4a', 'counted.flac', 'many-frames.flac', 'uncounted.flac'].map((one) => [one, COIN]),
    // These do not say what the encoder added. ffprobe counts 15 frames in the first, and gives the second 0.514 s.
    ['bare.mp3', (15 * 576) / 16_000],
    ['unedited.m4a', 0.514],
  ])('%s lasts %d seconds', async (name, seconds) => expect(await lengthOf(fixture(name))).toBeCloseTo(seconds, 4));

  test('tags add nothing, even where they hold what looks like frames', async () => {
    const frames = fixture('bare.mp3').subarray(0, 400);
    const id3v2 = Buffer.concat([Buffer.from('ID3\x04\0\0\0\0\x03\x10'), frames]);
    const id3v1 = Buffer.from('TAG\xff\xfb\x90\0'.padEnd(128, ' '), 'latin1');
    expect({
      mp3: await lengthOf(id3v2, id3v2, Buffer.alloc(7), fixture('constant.mp3'), id3v1),
      flac: await lengthOf(id3v2, fixture('counted.flac'), id3v1),
      m4a: await lengthOf(fixture('edited.m4a'), id3v1),
    }).toEqual({ mp3: COIN, flac: COIN, m4a: COIN });
  });

  test("the frame that holds Fraunhofer's VBRI notes is not sound", async () => {
    // At 128 kbit/s and 44.1 kHz, a frame has 417 bytes and 1152 samples.
    const frame = (notes = '') => Buffer.from(`${'\xff\xfb\x90'.padEnd(36, '\0')}${notes}`.padEnd(417, '\0'), 'latin1');
    expect(await lengthOf(frame('VBRI'), frame(), frame())).toBe((2 * 1152) / 44_100);
  });

  test("an M4A file with no edits takes the count in Apple's tag", async () => {
    const file = fixture('unedited.m4a');
    const start = file.indexOf('moov') - 4;
    const text = ' 00000000 00000400 00000000 0000000000001C20';
    const tag = box('udta', box('----', box('name', u32(0), 'iTunSMPB'), box('data', u32(1), u32(0), text)));
    expect(await lengthOf(file.subarray(0, start), box('moov', file.subarray(start + 8), tag))).toBe(0x1c20 / 16_000);
  });

  test('Ogg streams that follow one another add up', async () =>
    expect(await lengthOf(fixture('opus.opus'), fixture('vorbis.ogg'))).toBeCloseTo(2 * COIN, 4));

  test.each(['constant.mp3', 'many-frames.flac'])('half of %s lasts about half as long', async (name) => {
    const file = fixture(name);
    expect(Math.abs((await lengthOf(file.subarray(0, file.length / 2))) - COIN / 2)).toBeLessThan(0.08);
  });

  test('a headless game plays one for as long as it lasts', async () => {
    const { game, world, assets } = gameWith({ 'a.ogg': fixture('opus.opus') });
    const source = playSound(world, await assets.load('a.ogg'));
    game.tick(COIN * 60);
    expect(world.alive(source)).toBe(true);
    game.tick();
    expect(world.alive(source)).toBe(false);
  });
});

describe('damage', () => {
  test.each([
    ['vorbis.ogg', 40, 'its first Ogg page is cut short'],
    ['opus.opus', 300, 'it ends before its first samples'],
    ['constant.mp3', 20, 'it has no MP3 frames'],
    ['counted.flac', 20, 'one of its headers is cut short'],
    ['edited.m4a', 300, 'its "mdat" box is cut short'],
    ['edited.m4a', -50, 'its "moov" box is cut short'],
  ])('%s cut at %d is refused: %s', (name, end, problem) =>
    expect(load({ [name]: fixture(name).subarray(0, end) })).rejects.toEqual(
      gloamError('asset-invalid', `${name}: the sound is damaged: ${problem}.`),
    ),
  );

  test('a film is not taken for a sound', async () => {
    const film = Buffer.from(fixture('unedited.m4a').toString('latin1').replace('soun', 'vide'), 'latin1');
    await expect(load({ 'a.mp4': film })).rejects.toBeInstanceOf(GloamError);
  });

  test('any changed and cut file gives a length, or says that it is damaged', async () => {
    const names = readdirSync('test/sound/files').filter((name) => name !== 'make.sh');
    const changes = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 127, 255)), { maxLength: 30, size: 'max' });
    const property = fc.asyncProperty(fc.constantFrom(...names), changes, fc.nat(), async (name, bytes, cut) => {
      const file = fixture(name);
      for (const [at, value] of bytes) file[12 + (at % (file.length - 12))] = value;
      const outcome = await lengthOf(file.subarray(0, cut % 2 ? 12 + (cut % file.length) : undefined)).then(
        (seconds) => (seconds >= 0 && seconds < Infinity ? 'a length' : String(seconds)),
        (error) => error.message,
      );
      expect(outcome).toMatch(/^a length$|^a: the sound is damaged: /);
    });
    await fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});

describe('a list of sources', () => {
  const files = (list) => ({
    'music/theme.sound': { format: 'gloam-sound', sources: ['theme.opus', 'theme.mp3'], ...list },
    'music/theme.opus': fixture('opus.opus'),
    'music/theme.mp3': fixture('bare.mp3'),
    'music/notes.txt': 'Louder.',
  });

  test('is one sound, with its own name and the length of its first source', async () => {
    const sound = await load(files({ stream: true }));
    expect(sound).toBeInstanceOf(Sound);
    expect(sound).toMatchObject({ name: 'music/theme.sound', duration: COIN });
  });

  test('may state its length', async () => expect((await load(files({ duration: 0.4 }))).duration).toBe(0.4));

  test.each([
    [{ sources: [] }, 'asset-invalid', '"sources" must be a list of one or more paths'],
    [{ sources: 'theme.mp3' }, 'asset-invalid', '"sources" must be a list of one or more paths'],
    [{ stream: 'yes' }, 'asset-invalid', '"stream" must be true or false'],
    [{ duration: '3:00' }, 'asset-invalid', '"duration" must be a number of seconds above 0'],
    [{ streem: true }, 'asset-invalid', 'a sound has no option "streem"'],
    [{ sources: ['theme.mp3', 'gone.m4a'] }, 'asset-missing', 'music/gone.m4a: there is no such file'],
    [{ sources: ['notes.txt'] }, 'asset-invalid', 'music/notes.txt: a source must be a WAV'],
    [{ sources: ['theme.sound'] }, 'asset-invalid', 'music/theme.sound: a source must be a WAV'],
  ])('with %j is refused', (list, code, message) =>
    expect(load(files(list))).rejects.toEqual(gloamError(code, `music/theme.sound: ${message}`)),
  );

  test('is listed by a scene, saved by its own path, and freed with the scene', async () => {
    const level = defineScene({
      name: 'level',
      assets: { theme: 'music/theme.sound' },
      enter: ({ world, assets }) => void playSound(world, assets.theme, { loop: true }),
    });
    const [first, second] = [gameWith(files({ stream: true })), gameWith(files({ sources: ['theme.mp3'] }))];
    await switchScene(first.world, level);
    first.game.tick(7);
    await loadSnapshot(second.world, await saveSnapshot(first.world, { definitions: { level } }), {
      definitions: { level },
    });
    const { sound, time } = second.world.get(second.world.query(SoundSource).first, SoundSource);
    expect({ sound, time }).toEqual({ sound: second.assets.get('music/theme.sound'), time: expect.closeTo(0.1) });
    popScene(second.world);
    second.game.tick();
    expect(second.assets.has('music/theme.sound')).toBe(false);
  });

  test("the platformer's music is one", async () =>
    expect((await createGame({ assets: 'assets/files' }).assets.load('cave/music.sound')).duration).toBe(8));
});
