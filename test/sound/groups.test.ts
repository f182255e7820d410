import fc from 'fast-check';
import { createGame, getSoundGroup, hashState, loadSnapshot, playSound, saveSnapshot } from 'gloam';
import { setAudioSession, setSoundGroup, SoundDone, SoundSource, stopSound } from 'gloam';
import { createTestSound, recordEvents } from 'gloam/testing';
import { reverbImpulse } from '../../src/sound/reverb.ts';
import { gloamError } from '../support/helpers.ts';

function setUp(caps) {
  const game = createGame();
  const { world } = game;
  for (const [group, maxVoices] of Object.entries(caps)) setSoundGroup(world, group, { maxVoices });
  const play = (name, options) => playSound(world, createTestSound(name), options);
  /** Runs a frame, and names the sounds that have not given way. */
  const heard = () => {
    game.tick();
    const sources = world.query(SoundSource).rows.map((row) => world.get(row, SoundSource));
    return sources.flatMap(({ sound, culled }) => (culled ? [] : sound.name)).sort();
  };
  return { game, world, play, heard };
}

describe('a cap on voices', () => {
  test('is not there until it is set', () => {
    const { play, heard } = setUp({});
    for (let i = 0; i < 300; i++) play('shot');
    expect(heard()).toHaveLength(300);
  });

  test.each([
    ['a silent one', { gain: 0.1 }, { at: [9000, 0], priority: 5 }],
    ['a lower priority', { priority: 1, gain: 0.1 }, { loop: true }],
    ['one that does not loop', { loop: true, gain: 0.1 }, {}],
    ['the quieter', { time: 0.5 }, { at: [300, 0] }],
    ['the older', {}, { time: 0.5 }],
  ])('%s gives way', (_, stays, goes) => {
    const { play, heard } = setUp({ effects: 1 });
    play('goes', goes);
    play('stays', stays);
    expect(heard()).toEqual(['stays']);
  });

  test("a group's cap counts its own sounds, and the master's counts those that are left", () => {
    const { play, heard } = setUp({ steps: 1, master: 3 });
    for (const gain of [0.9, 0.8]) play(`step ${gain}`, { group: 'steps', gain });
    for (const gain of [0.7, 0.6, 0.5]) play(`shot ${gain}`, { gain });
    expect(heard()).toEqual(['shot 0.6', 'shot 0.7', 'step 0.9']);
  });

  test('one that has given way keeps time, is heard when there is room, and ends when it would have', () => {
    const { game, world, play, heard } = setUp({ effects: 1 });
    const ended = recordEvents(world, SoundDone);
    const [quiet, loud] = [play('quiet', { gain: 0.5 }), play('loud')];
    game.tick(30);
    stopSound(world, loud);
    expect(heard()).toEqual(['quiet']);
    expect(world.get(quiet, SoundSource).time).toBeCloseTo(0.5);
    game.tick(30);
    expect(ended).toEqual([{ entity: loud }, { entity: quiet }]);
  });

  test('a paused sound, and one that a listener despawns, take no room', () => {
    const { game, world, play, heard } = setUp({ master: 1 });
    setSoundGroup(world, 'music', { paused: true });
    play('paused', { group: 'music', priority: 9 });
    const doomed = play('doomed', { priority: 9 });
    play('last');
    world.on(SoundDone, play('ending', { time: 0.999 }), () => world.despawn(doomed));
    game.tick();
    expect(heard()).toEqual(['last', 'paused']);
  });

  test('what is heard does not depend on the order in which sounds were played', () => {
    const options = fc.record({
      group: fc.constantFrom('effects', 'music'),
      gain: fc.constantFrom(0, 0.5, 1),
      priority: fc.constantFrom(0, 1),
      loop: fc.boolean(),
    });
    const heardOf = (entries) => {
      const { play, heard } = setUp({ effects: 2, master: 3 });
      for (const [i, one] of entries) play(`sound ${i}`, one);
      return heard();
    };
    const property = fc.property(fc.array(options), (all) => {
      expect(heardOf([...all.entries()])).toEqual(heardOf([...all.entries()].reverse()));
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe("a group's cap and effects", () => {
  const all = { maxVoices: 4, lowpass: 800, reverb: 0.5, reverbTime: 3 };

  test('are saved, and hashed', async () => {
    const [first, second] = [createGame().world, createGame().world];
    setSoundGroup(first, 'music', all);
    setSoundGroup(second, 'music', {});
    expect(hashState(first)).not.toEqual(hashState(second));
    await loadSnapshot(second, await saveSnapshot(first));
    expect(getSoundGroup(second, 'music')).toEqual({ gain: 1, paused: false, ...all });
  });

  test('leave no trace once they are taken off', () => {
    const { world } = createGame();
    setSoundGroup(world, 'music', all);
    setSoundGroup(world, 'music', Object.fromEntries(Object.keys(all).map((key) => [key, undefined])));
    expect(getSoundGroup(world, 'music')).toStrictEqual({ gain: 1, paused: false });
  });

  test('leave the hashes of a game without them as the first release made them', () => {
    const { game, world, play } = setUp({});
    setSoundGroup(world, 'music', { gain: 0.5 });
    play('theme', { group: 'music', loop: true });
    game.tick(10);
    expect(hashState(world, { exact: true })).toMatchObject({ SoundSource: 2147686766, 'resource Mixer': 3061152459 });
  });

  test.each([{ maxVoices: 0 }, { maxVoices: 1.5 }, { lowpass: 0 }, { reverb: 2 }, { reverbTime: 60 }])(
    '%j is refused',
    (changes) =>
      expect(() => setSoundGroup(createGame().world, 'music', changes)).toThrow(
        gloamError('invalid-field', `A sound group.${Object.keys(changes)[0]} must be`),
      ),
  );
});

test("a room's echoes have the energy of the sound, and fall by 60 dB in its time", () => {
  const energy = (samples) => samples.reduce((sum, sample) => sum + sample * sample, 0);
  const [left, right] = reverbImpulse(2, 48_000);
  const tenthAt = (seconds) => energy(left.subarray(seconds * 48_000, (seconds + 0.1) * 48_000));
  expect([energy(left), energy(right)]).toEqual([expect.closeTo(1), expect.closeTo(1)]);
  expect(Math.abs(10 * Math.log10(tenthAt(0.5) / tenthAt(1.5)) - 30)).toBeLessThan(1);
  expect(Math.abs(left.reduce((sum, sample, i) => sum + sample * right[i], 0))).toBeLessThan(0.1);
});

test('an unknown audio session is refused', () =>
  expect(() => setAudioSession(createGame().world, 'playbak')).toThrow(gloamError('invalid-argument', 'playback')));
