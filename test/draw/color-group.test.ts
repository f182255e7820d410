import { Camera, ColorGroup, createGame, createMap, createEffect, GameObject, inheritedColor, Label } from 'gloam';
import { loadSnapshot, Particles, saveSnapshot, setParent, Sprite, Static, Tilemap, Transform, tween } from 'gloam';
import { createMesh, Model, modelPlugin } from 'gloam/models';
import { createTestTiles, readDrawList } from 'gloam/testing';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { image } from '../support/sprites.ts';

const colorsOf = (world, camera) =>
  readDrawList(world, camera).quads.map(({ tint, alpha }) => `${tint} ${alpha * 255}`);

test('sprites, labels, particles and tiles take the tint and alpha of every group above them', () => {
  const game = createGame();
  const { world } = game;
  const outer = world.spawn(ColorGroup({ tint: '#ff0', alpha: 0.5 }));
  const inner = world.spawn(Transform({ parent: outer }), ColorGroup({ tint: [0.2, 1, 1], alpha: 0.8 }));
  const parent = world.spawn(Transform({ parent: inner }));
  const map = createMap({ source: createTestTiles({ tiles: {} }), layers: { ground: [[0]] } });
  const effect = createEffect({ emitters: [{ bursts: [{ count: 1 }], life: 5 }] });
  const kinds = [Sprite({ image }), Label({ text: 'A' }), Particles({ effect }), Tilemap({ map })];
  const drawn = kinds.map((part) => {
    const entity = world.spawn(Transform({ parent }), part);
    game.tick(2);
    return [[...new Set(colorsOf(world))], world.despawn(entity)][0];
  });
  expect(drawn).toEqual(kinds.map(() => ['#33ff00 102']));
  expect(inheritedColor(world, parent)).toEqual({ r: 0.2, g: 1, b: 0, a: 0.4 });
});

test('a model takes them too, and is then blended', () => {
  const game = createGame({ plugins: [modelPlugin] });
  const parent = game.world.spawn(ColorGroup({ tint: '#f00', alpha: 0.5 }));
  const model = createMesh({ positions: [0, 0, 0, 8, 0, 0, 0, 8, 0] });
  game.world.spawn(Transform({ parent }), Model({ model }));
  game.tick();
  const { data, batches } = game.world.resource(FrameDrawing).lists[0].models;
  expect({ premultiplied: [...data.subarray(0, 4)], depth: batches[0].paint.depth }).toEqual({
    premultiplied: [0.5, 0, 0, 0.5],
    depth: 'translucent',
  });
});

test("a sprite's inherited colour follows every kind of change, through every camera", async () => {
  const game = createGame();
  const { world } = game;
  const cameras = [0, 1].map((order) => world.spawn(Camera({ order })));
  const group = world.spawn(ColorGroup(), Sprite({ image }), Static());
  const middle = world.spawn(Transform({ parent: group }), Static());
  const leaf = world.spawn(Transform({ parent: middle }), Sprite({ image, alpha: 0.5 }), Static());
  const alphasAfter = (change, ticks = 1) => {
    change();
    game.tick(ticks);
    const [first, second] = cameras.map((camera) => readDrawList(world, camera).quads.map(({ alpha }) => alpha * 255));
    expect(second).toEqual(first);
    return first;
  };
  expect(alphasAfter(() => {})).toEqual([255, 128]);
  expect(alphasAfter(() => world.set(group, ColorGroup, { alpha: 0.8 }))).toEqual([204, 102]);
  const saved = await saveSnapshot(world, { definitions: { image } });
  expect(alphasAfter(() => world.each([ColorGroup], (fields) => void (fields.alpha = 0.4)))).toEqual([102, 51]);
  expect(alphasAfter(() => (world.columns(ColorGroup).alpha[world.row(group)] = 0))).toEqual([]);
  expect(alphasAfter(() => setParent(world, middle, undefined))).toEqual([128]);
  expect(alphasAfter(() => setParent(world, middle, group))).toEqual([]);
  expect(alphasAfter(() => world.add(leaf, GameObject({ enabled: false })))).toEqual([]);
  expect(alphasAfter(() => tween(world, group, ColorGroup, { alpha: 0.4 }, { duration: 0.1 }), 9)).toEqual([102]);
  expect(alphasAfter(() => world.remove(leaf, GameObject))).toEqual([102, 51]);
  expect(alphasAfter(() => world.remove(group, ColorGroup))).toEqual([255, 128]);
  await loadSnapshot(world, saved, { definitions: { image } });
  expect(alphasAfter(() => {})).toEqual([204, 102]);
});
