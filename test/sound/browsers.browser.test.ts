import { createGame, playSound, replay } from 'gloam';
import { readdirSync, readFileSync } from 'node:fs';
import { useBrowser } from '../support/browser.ts';
import { gameWith } from '../support/files.ts';
import { expectAllHeard, list, useListening } from './listening.ts';

const openListening = useListening(useBrowser());
const NAMES = readdirSync('test/sound/files').filter((name) => name !== 'make.sh');
const FIXTURES = Object.fromEntries(NAMES.map((name) => [name, readFileSync(`test/sound/files/${name}`)]));

test('each format has the length that it has in Node, and is heard both decoded and streamed', async () => {
  const names = ['vorbis.ogg', 'opus.opus', 'constant.mp3', 'edited.m4a', 'counted.flac'];
  // The last source stands in where a browser was built without a codec.
  const lists = names.flatMap((name) =>
    [false, true].map((stream) => [`${name}.${stream}.sound`, list([name, 'vorbis.ogg'], { stream })]),
  );
  const page = await openListening({ files: { ...FIXTURES, ...Object.fromEntries(lists) } });
  const { lengths, results } = await page.evaluate(
    async (paths) => {
      const [lengths, results] = [[], []];
      for (const path of paths) {
        const sound = await game.assets.load(path);
        lengths.push(sound.duration);
        const source = G.playSound(world, sound, { loop: true });
        // The coin's notes are at 988 and 1319 Hz.
        results.push(await hears(path, { hertz: (hertz) => hertz === 1000 || hertz === 1300 }));
        G.stopSound(world, source);
        results.push(await hears(`the end of ${path}`, { left: 0 }));
      }
      return { lengths, results: [...results, ...warnings] };
    },
    lists.map(([path]) => path),
  );
  const { assets } = createGame({ assets: 'test/sound/files' });
  expect(lengths).toEqual(
    await Promise.all(lists.map(async ([, { sources }]) => (await assets.load(sources[0])).duration)),
  );
  expectAllHeard(results);
});

test('the first source that can be played is taken, and a recording made with it replays in Node', async () => {
  const files = {
    ...FIXTURES,
    'either.sound': list(['opus.opus', 'high.wav', 'never.wav']),
    'timed.sound': list(['unasked.opus', 'high.wav'], { stream: true, duration: 1 }),
    'neither.sound': list(['opus.opus']),
  };
  const page = await openListening({ files });
  const { results, said, recording } = await page.evaluate(async () => {
    const { canPlayType } = HTMLMediaElement.prototype;
    HTMLMediaElement.prototype.canPlayType = function (type) {
      return /opus/.test(type) ? '' : canPlayType.call(this, type);
    };
    const { either, timed, neither } = await game.assets.loadAll({
      either: 'either.sound',
      timed: 'timed.sound',
      neither: 'neither.sound',
    });
    G.playSound(world, either, { loop: true, pan: -1 });
    G.playSound(world, timed, { loop: true, pan: 1 });
    G.playSound(world, neither, { loop: true });
    const results = [await hears('both', { hertz: 4000, left: 0.5, right: 0.5 })];

    const other = G.createGame({ assets: 'mem' });
    G.playSound(other.world, await other.assets.load('either.sound'));
    const recording = G.startRecording(other, { exact: true });
    other.tick(70);
    return { results, said: warnings, recording: recording.stop() };
  });
  expectAllHeard(results);
  expect(said).toEqual([expect.stringMatching(/neither\.sound.*can play none of opus\.opus/)]);

  const headless = gameWith({ ...files, 'high.wav': FIXTURES['bare.mp3'], 'never.wav': FIXTURES['bare.mp3'] });
  playSound(headless.world, await headless.assets.load('either.sound'));
  expect(await replay(headless.game, recording)).toBeUndefined();
});

test("a stream plays under default-src 'self'", async () => {
  const page = await openListening({ expectedLogs: /Content.Security.Policy/i });
  // Firefox reports the one refusal as an error of the page.
  const errors = [];
  page.removeAllListeners('pageerror');
  page.on('pageerror', ({ message }) => message.includes('media-src') || errors.push(message));
  const results = await page.evaluate(async () => {
    const policy = { httpEquiv: 'content-security-policy', content: "default-src 'self'" };
    document.head.append(Object.assign(document.createElement('meta'), policy));
    const refused = [];
    addEventListener('securitypolicyviolation', ({ blockedURI }) => refused.push(blockedURI));
    const music = await game.assets.load('/cave/music.sound');
    const results = [];
    for (const pan of [-1, 1]) {
      const source = G.playSound(world, music, { pan, time: 4 });
      results.push(await hears('the music', { [pan < 0 ? 'left' : 'right']: (level) => level > 0.02 }));
      G.stopSound(world, source);
    }
    return [...results, refused.length === 1 || `refused: ${refused}`, ...warnings];
  });
  expectAllHeard([...results, ...errors]);
});

test('the audio session is set only when the game asks', async () => {
  const page = await openListening();
  const types = await page.evaluate(async () => {
    Object.defineProperty(navigator, 'audioSession', { value: { type: 'auto' } });
    view.frame(0);
    const before = navigator.audioSession.type;
    G.setAudioSession(world, 'playback');
    view.frame(0);
    return { before, after: navigator.audioSession.type };
  });
  expect(types).toEqual({ before: 'auto', after: 'playback' });
});

test('an audio call that is missing or throws costs its feature and one warning, and never the game', async () => {
  const page = await openListening();
  const faults = [
    ['window', 'AudioContext', 'missing', 'Sound'],
    ['AudioContext', 'resume', 'rejects', 'Sound'],
    ['window', 'OfflineAudioContext', 'throws', 'high.wav'],
    ['window', 'StereoPannerNode', 'missing', 'Panning'],
    ['window', 'BiquadFilterNode', 'missing', 'Low-pass filters'],
    ['window', 'ConvolverNode', 'throws', 'Reverb'],
    ['AudioBufferSourceNode', 'start', 'throws', 'Sound'],
    ['AudioContext', 'createMediaElementSource', 'throws', 'Streamed sound'],
    ['HTMLMediaElement', 'play', 'rejects', 'Streamed sound'],
  ];
  for (const [owner, name, fault, feature] of faults) {
    await page.evaluate(
      async ([ownerName, name, fault]) => {
        stopFrames();
        game.destroy();
        window.mend?.();
        const owner = ownerName === 'window' ? window : window[ownerName].prototype;
        const original = owner[name];
        window.mend = () => (owner[name] = original);
        const throws = function () {
          throw new Error('refused');
        };
        owner[name] = { throws, rejects: async () => throws() }[fault];
        await start();
      },
      [owner, name, fault],
    );
    await page.mouse.click(200, 200);
    const outcome = await page.evaluate(async (losesAll) => {
      G.setSoundGroup(world, 'master', { lowpass: 20_000, reverb: 0.001 });
      const { decoded, streamed } = await game.assets.loadAll({ decoded: 'high.wav', streamed: 'ladder.sound' });
      for (const sound of [decoded, decoded, streamed]) G.playSound(world, sound, { loop: true });
      document.dispatchEvent(new Event('visibilitychange'));
      const restIsHeard = losesAll || (await hears('the rest', { left: (level) => level > 0.1 }));
      for (let i = 0; i < 200 && warnings.length === 0; i++) await wait(0.02);
      for (let i = 0; i < 3; i++) view.frame(0.01);
      return { restIsHeard, lost: warnings.map((text) => text.split(' cannot')[0]) };
    }, ['AudioContext', 'resume'].includes(name));
    expect({ name, ...outcome }).toEqual({ name, restIsHeard: true, lost: [feature] });
  }
});
