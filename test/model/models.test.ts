import { createStateChart, fireTrigger, StateChanged, StateMachine, Transform } from 'gloam';
import { ClipDone, createMesh, Model, ModelAnimation, modelPlugin, playClip } from 'gloam/models';
import { readDrawList, recordEvents } from 'gloam/testing';
import { poseNodes } from '../../components/model/internal/node-poses.ts';
import { gameWith, png } from '../support/files.ts';
import { gltf, slide, square } from '../support/gltf.ts';
import { gloamError, near } from '../support/helpers.ts';

const open = async (json, files = {}) => {
  const made = gameWith({ 'm.gltf': json, ...files }, { plugins: [modelPlugin] });
  return { ...made, model: await made.assets.load('m.gltf') };
};
const plain = gltf((data) => ({
  meshes: [square(data)],
  nodes: [{ mesh: 0 }],
  animations: [slide(data, 'go', 0, [0, 10])],
}));

test('nodes nest, y up becomes z up, and only the scene shows', async () => {
  const nodes = [
    { mesh: 0, translation: [1, 2, 0] },
    { children: [0], scale: [2, 2, 2] },
    { mesh: 0, translation: [99, 0, 0] },
  ];
  const { model } = await open({ ...plain, nodes, scenes: [{ nodes: [1] }] });
  expect(model.bounds).toEqual(near({ min: [2, 0, 4], max: [18, 16, 4] }));
});

test('an image is found by its escaped name', async () => {
  const textured = {
    images: [{ uri: 'my%20logo.png' }],
    textures: [{ source: 0 }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
  };
  const { reads } = await open({ ...plain, ...textured }, { 'my logo.png': png(2, 2) });
  expect(reads).toContain('my logo.png');
});

test.each([
  [{ extensionsRequired: ['KHR_draco_mesh_compression'] }, 'unsupported', 'KHR_draco_mesh_compression'],
  [{ asset: { version: '1.0' } }, 'unsupported', 'glTF 1.0'],
  [{ nodes: [{ children: [1] }, { children: [0] }] }, 'asset-invalid', 'own ancestors'],
  [{ accessors: plain.accessors.map((one) => ({ ...one, count: 50 })) }, 'asset-invalid', 'accessor 0 does not fit'],
  [{ buffers: [{ byteLength: 9, uri: 'gone.bin' }] }, 'asset-missing', 'gone.bin'],
])('a file with %j is refused by name', async (changes, code, message) => {
  await expect(open({ ...plain, ...changes })).rejects.toEqual(gloamError(code, message));
});

test('copies are drawn together, and those out of view are not', async () => {
  const { game, world, model } = await open(plain);
  for (let i = 0; i < 50; i++) world.spawn(Transform({ x: i * 10 - 5 }), Model({ model }));
  game.tick();
  expect(readDrawList(world)).toMatchObject({ models: 33, drawCalls: 1 });
});

test('a clip loops or ends once, carries on when played again, and is checked by name', async () => {
  const { game, world, model } = await open(plain);
  const done = recordEvents(world, ClipDone);
  const [looping, once] = [true, false].map((loop) =>
    [world.spawn(Model({ model }))].find((entity) => !playClip(world, entity, 'go', { loop })),
  );
  game.tick(75);
  playClip(world, looping, 'go');
  game.tick(15);
  expect([looping, once].map((entity) => world.get(entity, ModelAnimation).time)).toEqual(near([0.5, 1]));
  expect(done).toEqual([{ entity: once, clip: 'go' }]);
  expect(() => playClip(world, once, 'goo')).toThrow(gloamError('unknown-name', 'Did you mean "go"'));
});

test('a clip does not report its end once an earlier listener has despawned its model', async () => {
  const { game, world, model } = await open(plain);
  const done = recordEvents(world, ClipDone);
  const [first, second] = [0, 1].map(() => world.spawn(Model({ model })));
  for (const entity of [first, second]) playClip(world, entity, 'go', { loop: false });
  world.on(ClipDone, first, () => world.despawn(second));
  game.tick(75);
  expect(done).toEqual([{ entity: first, clip: 'go' }]);
});

test.each([7, 144])(
  'a state machine fades between clips, and sees their end on the same tick at %d frames a second',
  async (rate) => {
    const { game, world, model } = await open(
      gltf((data) => ({
        meshes: [square(data)],
        nodes: [{ mesh: 0 }],
        animations: [slide(data, 'rest', 0, [0, 0]), slide(data, 'go', 0, [0, 10])],
      })),
    );
    const chart = createStateChart({
      states: { idle: { play: 'rest', fade: 0.25 }, attack: { play: 'go', rate: 2 } },
      transitions: [
        { to: 'attack', on: 'attack' },
        { from: 'attack', to: 'idle', done: true },
      ],
    });
    const entity = world.spawn(StateMachine({ chart }), Model({ model }));
    const log = [];
    world.on(StateChanged, ({ to }) => log.push([world.time.tick, to]));
    fireTrigger(world, entity, 'attack');
    for (let i = 0; i < rate; i++) game.step(1 / rate);
    expect(log).toEqual([
      [1, 'attack'],
      [31, 'idle'],
    ]);
    expect(world.get(entity, ModelAnimation)).toMatchObject({ clip: 'rest', loop: true, lastClip: 'go', fade: 0.25 });
  },
);

test('a clip on the tick clock stands still between ticks, and is posed as if it did not', async () => {
  const { game, world, model } = await open(plain);
  const entity = world.spawn(Model({ model }));
  playClip(world, entity, 'go', { clock: 'tick' });
  game.step(6.5 / 60);
  expect(world.get(entity, ModelAnimation).time).toBeCloseTo(0.1, 9);
  expect(poseNodes(world, world.row(entity), model).poses.at(-1).translation[0]).toBeCloseTo(65 / 60, 5);
});

test.each([
  [{ positions: [0, 0] }, 'three numbers'],
  [{ positions: Array(9).fill(0), indices: [0, 1, 3] }, 'from 0 to 2'],
  [{ positions: Array(9).fill(0), uvs: [0, 0] }, 'uvs must be 6'],
])('a bad mesh %# is refused', (options, message) => {
  expect(() => createMesh(options)).toThrow(gloamError('invalid-argument', message));
});
