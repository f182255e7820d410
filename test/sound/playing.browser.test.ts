import { useBrowser } from '../support/browser.ts';
import { expectAllHeard, useListening } from './listening.ts';

const openListening = useListening(useBrowser());

// A mono sound in the middle has 1 / sqrt(2) of its amplitude on each side.
describe.each(['wav', 'sound'])('a .%s file', (ending) => {
  async function playLadder() {
    const page = await openListening();
    await page.evaluate(async (ending) => {
      Object.assign(window, await game.assets.loadAll({ ladder: `ladder.${ending}`, high: `high.${ending}` }));
      window.source = world.spawn(G.SoundSource({ sound: ladder }));
      window.set = (fields) => world.set(source, G.SoundSource, fields);
    }, ending);
    return page;
  }

  test('every field that is changed while it plays is heard', async () => {
    const page = await playLadder();
    const results = await page.evaluate(async () => {
      const results = [await hears('the start', { ...inStep(source), left: 0.354, right: 0.354 })];
      const change = async (fields, expected) => {
        set(fields);
        results.push(await hears(JSON.stringify(fields), expected));
      };
      await change({ time: 15 }, inStep(source));
      await change({ time: 2 }, inStep(source));
      await change({ gain: 0.5, pan: 1 }, { left: 0, right: 0.25 });
      G.setSoundGroup(world, 'quiet', { gain: 0.2 });
      await change({ group: 'quiet' }, { right: 0.05 });
      await change({ playing: false }, { right: 0 });
      await change({ playing: true, group: 'effects' }, { ...inStep(source), right: 0.25 });
      await change({ pitch: 2, time: 0 }, inStep(source));
      await change({ pitch: 1, time: 25 }, inStep(source));
      await change({ time: 29, loop: true }, { hertz: (hertz) => hertz > 0 && hertz < 900 });
      await change({ sound: high, time: 0 }, { hertz: 4000 });
      await change({ loop: false }, { right: 0 });
      await change({ sound: ladder, playing: true }, inStep(source));
      await change({ time: 99 }, { right: 0 });
      await change({ playing: true, fadeIn: 0.3 }, { right: 0.25 });
      G.stopSound(world, source, { fade: 2 });
      results.push(await hears('a fade', { right: (level) => level > 0.02 && level < 0.2 }));
      return [...results, await hears('its end', { right: 0 }), ...warnings];
    });
    expectAllHeard(results);
  });

  test('the device follows the game through a load, a stall, a pause and a hidden page, until it is unmounted', async () => {
    const page = await playLadder();
    const results = await page.evaluate(async () => {
      const results = [await hears('the start', inStep(source))];
      const snapshot = await G.saveSnapshot(world);
      set({ time: 20 });
      results.push(await hears('later', inStep(source)));
      await G.loadSnapshot(world, snapshot);
      results.push(await hears('a load', inStep(source)));
      for (const end = performance.now() + 2000; performance.now() < end;);
      results.push(await hears('a stall', inStep(source)));

      G.setSoundGroup(world, 'master', { paused: true });
      results.push(await hears('a pause', { left: 0 }));
      G.setSoundGroup(world, 'master', { paused: false });
      game.assets.unloadAll();
      results.push(await hears('its end, with the file unloaded', inStep(source)));

      const hide = (value) => {
        Object.defineProperty(document, 'hidden', { value, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'));
      };
      hide(true);
      results.push(await hears('hidden', { left: 0 }));
      await wait(1.5);
      hide(false);
      results.push(await hears('shown', inStep(source)));
      stopFrames();
      view.unmount();
      return [...results, await hears('unmounted', { left: 0 }), ...warnings];
    });
    expectAllHeard(results);
  });

  test('the first sound is heard though it comes long after the click, and plays on with no new start', async () => {
    const page = await openListening();
    const results = await page.evaluate(async (ending) => {
      // A click counts as a gesture for five seconds at most.
      await wait(6);
      const source = G.playSound(world, await game.assets.load(`ladder.${ending}`));
      const results = [await hears('the first sound', inStep(source))];
      // Every start has a panner of its own. A slow machine may stall meanwhile, which needs one.
      let starts = 0;
      window.StereoPannerNode = class extends StereoPannerNode {
        constructor(...given) {
          super(...given);
          starts++;
        }
      };
      const stallsBefore = stalls.count;
      await wait(3);
      return [...results, starts <= stalls.count - Math.max(0, stallsBefore - 1) || `${starts} starts`, ...warnings];
    }, ending);
    expectAllHeard(results);
  });
});

test('a sound that began before the first gesture is joined where it has got to', async () => {
  const page = await openListening({ click: false });
  const hadContext = await page.evaluate(async () => {
    window.source = G.playSound(world, await game.assets.load('ladder.wav'));
    await wait(1.5);
    return 'context' in window;
  });
  expect(hadContext).toBe(false);
  await page.keyboard.press('a');
  expect(await page.evaluate(() => hears('the ladder', inStep(source)))).toBe(true);
});

test("a group's low-pass, reverb and cap are heard, and leave other groups alone", async () => {
  const page = await openListening();
  const results = await page.evaluate(async () => {
    const high = await game.assets.load('high.wav');
    const play = (group, pan, more) => G.playSound(world, high, { group, pan, loop: true, ...more });
    const [left, right] = [play('cave', -1), play('effects', 1)];
    const results = [];
    const change = async (group, changes, expected) => {
      G.setSoundGroup(world, group, changes);
      results.push(await hears(`${group} ${JSON.stringify(changes)}`, expected));
    };
    // A Butterworth filter of the second order passes 1 / sqrt(1 + (f / cutoff)^4).
    await change('cave', { lowpass: 4000 }, { left: 0.354, right: 0.5 });
    await change('cave', { lowpass: 1000 }, { left: 0.5 / Math.sqrt(257), right: 0.5 });
    await change('cave', { lowpass: undefined }, { left: 0.5, right: 0.5 });
    await change('master', { lowpass: 4000 }, { left: 0.354, right: 0.354 });
    world.set(left, G.SoundSource, { priority: 1 });
    await change('master', { lowpass: undefined, maxVoices: 1 }, { left: 0.5, right: 0 });
    await change('master', { maxVoices: undefined }, { left: 0.5, right: 0.5 });

    G.setSoundGroup(world, 'cave', { reverb: 1, reverbTime: 5 });
    await wait(0.5);
    for (const source of [left, right]) G.stopSound(world, source);
    await wait(0.4);
    results.push(await hears('echoes', { left: (level) => level > 0.005, right: 0, hertz: 4000 }));
    return [...results, await hears('their end', { left: 0 }), ...warnings];
  });
  expectAllHeard(results);
});

test('a stream that is sought, swapped and stopped in quick succession ends up where the game is', async () => {
  const page = await openListening();
  const results = await page.evaluate(async () => {
    const { ladder, high } = await game.assets.loadAll({ ladder: 'ladder.sound', high: 'high.sound' });
    const source = world.spawn(G.SoundSource({ sound: ladder }));
    const random = new G.Random(3);
    for (let i = 0; i < 80; i++) {
      const changes = [
        { time: random.range(0, 29) },
        { loop: i % 2 === 0 },
        { sound: high, time: 0 },
        { sound: ladder },
      ];
      world.set(source, G.SoundSource, { playing: true, ...random.pick([...changes, { playing: false }]) });
      await wait(random.range(0, 0.15));
    }
    world.set(source, G.SoundSource, { playing: true, sound: ladder, time: 10 });
    return [await hears('the last change', { ...inStep(source), left: 0.354 }), ...warnings];
  });
  expectAllHeard(results);
});
