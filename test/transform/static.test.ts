import { Camera, createGame, createImage, GameObject, includeDisabled, Light, loadSnapshot } from 'gloam';
import { Random, saveSnapshot, Sprite, Static, Transform } from 'gloam';
import { readDrawList } from 'gloam/testing';
import { fc } from '../support/helpers.ts';

const image = createImage(24, 10);
const options = { definitions: { image } };

/** Plays one seeded story, in which some things are marked static or else none is. It gives each frame's draw list. */
async function play(seed, marksStatic) {
  const game = createGame({ width: 300, height: 200 });
  const { world } = game;
  const random = new Random(seed);
  const place = () => ({
    x: random.range(-600, 600),
    y: random.range(-600, 600),
    z: random.pick([0, 0, 150]),
    rotation: random.pick([0, 1]),
  });
  const look = () => ({
    width: random.pick([0, 0, 200, 3000]),
    parallaxX: random.pick([1, 1, 1, 0.1]),
    anchor: [random.pick([0.5, 9]), 0],
  });
  const mark = (entity) => random.next() < 0.8 && marksStatic && world.add(entity, Static());
  const spawn = () =>
    mark(
      world.spawn(
        Transform(place()),
        GameObject(),
        Sprite({ image, ...look() }),
        Light({ radius: random.range(5, 120) }),
      ),
    );
  const camera = world.spawn(
    Camera({ projection: random.pick(['orthographic', 'perspective']), snap: random.next() < 0.3 }),
  );
  const level = world.spawn(Transform(), ...(marksStatic ? [Static()] : []));
  const changes = [
    spawn,
    mark,
    (entity) => world.despawn(entity),
    (entity) => world.remove(entity, Static),
    (entity) => world.set(entity, Transform, { ...place(), scaleX: random.pick([1, -8]) }),
    (entity) => world.set(entity, Transform, { parent: random.pick([camera, level, level, undefined]) }),
    () => world.set(level, Transform, { ...place(), scaleY: random.pick([1, 5]) }),
    (entity) => world.set(entity, Sprite, look()),
    (entity) => world.set(entity, Light, { radius: random.pick([20, 400, 900]), pinned: random.next() < 0.2 }),
    (entity) => world.set(entity, GameObject, { enabled: random.next() < 0.5 }),
  ];
  for (let i = 0; i < 120; i++) spawn();
  const saved = await saveSnapshot(world, options);
  const frames = [];
  for (let frame = 0; frame < 8; frame++) {
    if (frame === 6) await loadSnapshot(world, saved, options);
    for (let i = 0; i < 15; i++) random.pick(changes)(random.pick(world.query(Sprite, includeDisabled).rows));
    if (frame % 2 === 0) world.set(camera, Transform, { ...place(), z: 0, rotationX: random.pick([0, 0, 1]) });
    game.tick();
    frames.push(JSON.stringify(readDrawList(world)));
  }
  return frames;
}

test('static sprites and lights, which are found through a grid, draw as those that are tried one by one', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => expect(await play(seed, true)).toEqual(await play(seed, false))),
    { numRuns: 25 },
  );
});
