import { Camera, createGame, getTile, loadSnapshot, saveSnapshot, Tilemap, Transform, worldToCell } from 'gloam';
import { box, Occluder, occluderOutlines, polyline } from 'gloam';
import { BounceLight, bouncePlugin } from 'gloam/bounce';
import { runStory } from 'gloam/testing';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { createLavaCave } from '../../examples/lava/game.ts';
import { Paint } from '../../storybook/bounce.stories.ts';

function start(plugins = [bouncePlugin]) {
  const game = createGame({ plugins });
  const warnings = [];
  jest.spyOn(game.world, 'warn').mockImplementation(({ message }) => void warnings.push(message));
  const map = () => {
    game.tick();
    return game.world
      .resource(FrameDrawing)
      .steps.find(({ kind, setting }) => kind === 'draw' && setting.pass === 'world').constants.ambientMap;
  };
  return { world: game.world, warnings, map };
}

test('a camera keeps its map until its quality changes or it is despawned, and a load brings it back', async () => {
  const { world, map } = start();
  const camera = world.spawn(BounceLight({ quality: 'low', walls: [1], horizon: 5 }));
  const snapshot = await saveSnapshot(world);
  const [first, second] = [map(), map()];
  world.set(camera, BounceLight, { quality: 'high' });
  const high = map();
  world.despawn(camera);
  const after = [map(), map()][1];
  const freed = first.isDestroyed && high.isDestroyed;
  await loadSnapshot(world, snapshot);
  expect({ kept: first === second, high: high.height, after, freed, loaded: map().height }).toEqual({
    kept: true,
    high: 256,
    after: undefined,
    freed: true,
    loaded: 64,
  });
});

test.each(
  [
    ['float targets', (world) => (world.resource(FrameDrawing).capabilities = { maxTextureSize: 2048 })],
    ['perspective', (world, camera) => world.set(camera, Camera, { projection: 'perspective' })],
    ['tilted', (world, camera) => world.set(camera, Transform, { rotationX: 0.5 })],
    ['Add bouncePlugin', () => undefined, []],
  ].map(([words, spoil, plugins = [bouncePlugin]]) => [words, spoil, plugins]),
)('it turns itself off with one warning: %s', (words, spoil, plugins) => {
  const { world, warnings, map } = start(plugins);
  spoil(world, world.spawn(BounceLight()));
  expect({ maps: [map(), map()], warnings }).toEqual({
    maps: [undefined, undefined],
    warnings: [expect.stringContaining(words)],
  });
});

test('the outlines of occluders are given in the world, if they are near', () => {
  const { world } = start();
  world.spawn(Transform({ x: 10, scaleY: 2 }), Occluder({ shape: box(4, 4) }));
  world.spawn(
    Transform({ x: 90 }),
    Occluder({
      shape: polyline([
        [0, 0],
        [0, 9],
      ]),
    }),
  );
  const [near, ...others] = occluderOutlines(world, [0, 0], 50);
  expect({ near: near.map(String).sort(), others }).toEqual({ near: ['12,-4', '12,4', '8,-4', '8,4'], others: [] });
});

test('in the lava cave, a drag digs the rock away, and the right button fills it again', async () => {
  const game = await createLavaCave('assets/files');
  const { world, input } = game;
  const rock = world.query(Tilemap).rows[0];
  const after = (button) => {
    input.press(button);
    game.step(1 / 60);
    input.release(button);
    return getTile(world, rock, 'rock', ...worldToCell(world, rock, [-90, 60])) !== undefined;
  };
  input.movePointer(150, 75);
  expect({ before: after('KeyA'), dug: after('MouseLeft'), filled: after('MouseRight') }).toEqual({
    before: true,
    dug: false,
    filled: true,
  });
});

test('in the story, the left button paints a wall and the right one rubs it out', async () => {
  const game = await runStory(Paint, { args: { paints: 'wall' }, ticks: 1, assets: 'assets/files' });
  const wallsAt = () =>
    game.world
      .query(Occluder)
      .rows.map((row) => game.world.get(row, Transform))
      .filter(({ x, y }) => x === 45 && y === 25).length;
  const wallsAfter = (button) => {
    game.input.press(button);
    game.tick(3);
    game.input.release(button);
    return wallsAt();
  };
  game.input.movePointer(120 + 43, 67.5 - 22);
  expect({ painted: wallsAfter('MouseLeft'), rubbed: wallsAfter('MouseRight') }).toEqual({ painted: 1, rubbed: 0 });
});
