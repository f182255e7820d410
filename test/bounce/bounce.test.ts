import { Camera, createGame, getTile, loadSnapshot, saveSnapshot, Tilemap, Transform, worldToCell } from 'gloam';
import { BounceLight, bouncePlugin } from 'gloam/bounce';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { createLavaCave } from '../../examples/lava/game.ts';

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

test('in the lava cave, a drag digs the rock away, and the right button fills it again', async () => {
  const game = await createLavaCave('assets/files');
  const { world, input } = game;
  const rock = world.query(Tilemap).rows.find((row) => world.get(row, Tilemap).layer === 1);
  const after = (button) => {
    input.press(button);
    game.step(1 / 60);
    input.release(button);
    return getTile(world, rock, 'rock', ...worldToCell(world, rock, [-90, 70])) !== undefined;
  };
  input.movePointer(150, 65);
  expect({ before: after('KeyA'), dug: after('MouseLeft'), filled: after('MouseRight') }).toEqual({
    before: true,
    dug: false,
    filled: true,
  });
});
