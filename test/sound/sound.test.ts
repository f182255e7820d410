import {
  Camera,
  createGame,
  playSound,
  setSoundGroup,
  SoundDone,
  SoundListener,
  SoundSource,
  SoundStarted,
} from 'gloam';
import { stopSound, Transform } from 'gloam';
import { recordEvents, runSystem } from 'gloam/testing';
import { load } from '../support/files.ts';
import { gloamError, near } from '../support/helpers.ts';

async function setUp() {
  const { world, assets } = createGame({ assets: 'assets/files' });
  return {
    world,
    win: await assets.load('cave/win.wav'),
    started: recordEvents(world, SoundStarted),
    ended: recordEvents(world, SoundDone),
  };
}

test('a sound lasts its length over its pitch, and takes its entity with it', async () => {
  const { world, win, started, ended } = await setUp();
  const entity = playSound(world, win, { pitch: 2 });
  runSystem(world, 'sounds', 36);
  expect([win.duration, started.length, ended.length]).toEqual([1.2, 1, 0]);
  runSystem(world, 'sounds');
  expect([ended, world.alive(entity)]).toEqual([[{ entity }], false]);
});

test('gain is that of the sound, its group, the master and its distance, and pan follows the listener', async () => {
  const { world, win, started } = await setUp();
  setSoundGroup(world, 'master', { gain: 0.5 });
  setSoundGroup(world, 'music', { gain: 0.2 });
  world.spawn(Camera(), Transform({ x: 1000 }));
  for (const options of [
    { group: 'music', gain: 3 },
    { at: [1350, 0] },
    { at: [1000, 50] },
    { at: [0, 0] },
    { pan: -0.4 },
  ])
    playSound(world, win, options);
  runSystem(world, 'sounds');
  world.spawn(SoundListener(), Transform({ rotation: Math.PI }));
  playSound(world, win, { at: [100, 0] });
  runSystem(world, 'sounds');
  expect(started.map(({ gain, pan }) => [gain, pan])).toEqual(
    near([
      [0.3, 0],
      [0.25, 350 / 450],
      [0.5, 0],
      [0, -1000 / 1100],
      [0.5, -0.4],
      [0.5, -0.5],
    ]),
  );
});

test('a loop fades in, holds its place while its group is paused, and ends when it has faded out', async () => {
  const { world, win } = await setUp();
  const entity = playSound(world, win, { loop: true, fadeIn: 2 });
  runSystem(world, 'sounds', 91);
  setSoundGroup(world, 'effects', { paused: true });
  runSystem(world, 'sounds', 30);
  expect(world.get(entity, SoundSource)).toEqual(near({ time: 0.3, level: 0.75 }));
  setSoundGroup(world, 'effects', { paused: false });
  stopSound(world, entity, { fade: 1 });
  runSystem(world, 'sounds', 44);
  expect(world.alive(entity)).toBe(true);
  runSystem(world, 'sounds');
  expect(world.alive(entity)).toBe(false);
});

test('a damaged WAV file is named', async () => {
  await expect(load({ 'a.wav': 'RIFF....WAVEjunk' })).rejects.toEqual(
    gloamError('asset-invalid', 'a.wav: the sound is damaged'),
  );
});
