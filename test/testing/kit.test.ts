import {
  CollisionObject,
  defineSystem,
  Flipbook,
  Input,
  Light,
  playSound,
  SoundSource,
  Sprite,
  Tilemap,
  Transform,
} from 'gloam';
import {
  createTestAtlas,
  createTestMap,
  createTestSound,
  createTestWorld,
  matchers,
  readDrawList,
  recordSounds,
  runSystem,
} from 'gloam/testing';
import { gloamError } from '../support/helpers.ts';

expect.extend(matchers);

test('a system sees an injected press once, and its sounds are recorded', () => {
  const beep = createTestSound('beep');
  const honk = defineSystem({
    name: 'honk',
    phase: 'fixed',
    run: (world) => void (world.resource(Input).pressed('Space') && playSound(world, beep, { gain: 0.5 })),
  });
  const world = createTestWorld();
  const sounds = recordSounds(world);
  world.resource(Input).press('Space');
  runSystem(world, honk, 5);
  world.set(sounds[0].entity, SoundSource, { pitch: 2 });
  expect(sounds).toMatchObject([{ name: 'beep', tick: 1, gain: 0.5 }]);
});

test('a stand-in atlas animates, and names its frames in the draw list', () => {
  const world = createTestWorld();
  const art = createTestAtlas({ frames: ['crate'], animations: { run: 4 }, size: [8, 4] });
  world.spawn(Sprite({ image: art.frame('crate') }));
  const runner = world.spawn(
    Flipbook({ animation: art.animation('run', { playback: 'once-forward' }), despawnWhenDone: true }),
  );
  runSystem(world, ['flipbooks', 'begin-drawing', 'draw-sprites'], 15);
  expect(readDrawList(world).quads).toMatchObject([
    { image: 'crate', bounds: { left: -4, top: 2 } },
    { image: 'run_2' },
  ]);
  runSystem(world, 'flipbooks', 9);
  expect(world).not.toHaveEntity(runner);
});

test('a map drawn as text holds a body up', () => {
  const world = createTestWorld({ gravity: [0, -900] });
  world.spawn(Tilemap({ map: createTestMap(['.1.', '...', '###']) }));
  const body = world.spawn(Transform({ x: 24 }), CollisionObject({ type: 'dynamic' }));
  runSystem(world, ['tilemap-colliders', 'physics'], 60);
  expect(world).toHavePosition(body, [24, -24], 0.1);
  expect(() => createTestMap(['x'])).toThrow(gloamError('invalid-argument', '"x"'));
});

test('matchers take fields as components do, and their failures print the entity', () => {
  const world = createTestWorld();
  const parent = world.spawn(Transform({ x: 0.1 + 0.2 }));
  const lamp = world.spawn(Transform({ parent, y: 2 }), Light({ color: '#f80' }));
  expect(world).toHaveComponent(parent, Transform, { x: 0.3, y: expect.any(Number) });
  expect({ world }).toHaveComponent(lamp, Light, { color: 0xff8800 });
  expect(world).toHaveCount(Transform, 2);
  const printed = 'entity 2\n  Transform { y: 2, parent: entity 1 (Transform) }\n  Light { color: #ff8800';
  for (const fails of [
    () => expect(world).toHaveComponent(lamp, Transform, { y: 2.1 }),
    () => expect(world).toHaveComponent(lamp, Sprite),
    () => expect(world).toHavePosition(lamp, [0, 2]),
    () => expect(world).toHaveCount(Light, 0),
    () => expect(world).not.toHaveEntity(lamp),
  ])
    expect(fails).toThrow(printed);
  expect(() => expect(world).not.toHaveComponent(lamp, Light, { colour: '#000' })).toThrow('Did you mean "color"');
  expect(() => expect(lamp).toHaveEntity(lamp)).toThrow('expect(world)');
});
