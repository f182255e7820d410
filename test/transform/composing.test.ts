import { createGame, drawnPose, loadSnapshot, Random, saveSnapshot, setParent, SmoothTilt, Static } from 'gloam';
import { teleport, Transform, worldPose } from 'gloam';

const VALUES = {
  x: [0, 3.3, -71],
  y: [0, 0.1, 40],
  z: [0, 2],
  rotation: [0, 0, 0.7, -2],
  rotationX: [0, 0, 0, 1],
  rotationY: [0, 0, 0, -0.5],
  scaleX: [1, 1, -1, 1.7],
  scaleY: [1, 1, -2],
  scaleZ: [1, 1, -1, 3],
};

// Nothing moves within a tick here, so the drawn pose must be the very one that `worldPose` works out from nothing.
test.each([1, 2, 3, 4])(
  'children are drawn where their ancestors put them, whatever changes (seed %d)',
  async (seed) => {
    const random = new Random(seed);
    const game = createGame();
    const { world } = game;
    const any = () => world.entity(random.pick(world.query(Transform).rows));
    const change = (name = random.pick(Object.keys(VALUES))) => [name, random.pick(VALUES[name])];
    const spawn = (parent) => world.spawn(Transform({ parent }), ...random.pick([[], [Static()], [Static()]]));
    const toggle = (component) => (entity) =>
      world.has(entity, component) ? world.remove(entity, component) : world.add(entity, component());
    const actions = [
      spawn,
      spawn,
      () => spawn(undefined),
      (entity) =>
        world.query(Transform).length > 25 && world.hierarchy.parentOf(world.row(entity)) && world.despawn(entity),
      (entity, [name, value] = change()) => world.set(entity, Transform, { [name]: value }),
      (entity, [name, value] = change()) => teleport(world, entity, { [name]: value }),
      (entity, [name, value] = change()) =>
        world.each([Transform], (place, each) => void (each === entity && (place[name] = value))),
      (entity, [name, value] = change()) => {
        // Half of the games never take a column.
        if (seed % 2 === 0 && !world.has(entity, Static)) world.columns(Transform)[name][world.row(entity)] = value;
      },
      (entity, parent = any()) =>
        world.hierarchy.isWithin(world.row(parent), world.row(entity)) || world.set(entity, Transform, { parent }),
      (entity) => setParent(world, entity, undefined),
      toggle(Static),
      toggle(SmoothTilt),
    ];
    spawn(undefined);
    let saved;
    for (let frame = 0; frame < 120; frame++) {
      if (frame === 60) saved = await saveSnapshot(world);
      if (frame === 90) await loadSnapshot(world, saved);
      for (let i = random.integer(0, 4); i > 0; i--) random.pick(actions)(any());
      game.tick();
      const posesBy = (read) => world.query(Transform).rows.map((row) => Object.values(read(world, row)).join());
      expect({ frame, poses: posesBy(drawnPose) }).toEqual({ frame, poses: posesBy(worldPose) });
    }
  },
);
