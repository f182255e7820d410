import { defineSystem, findByName, Flipbook, GameObject, SmoothTilt, Sprite, Static, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Objects' };

const turn = defineSystem({
  name: 'turn',
  phase: 'fixed',
  run(world, dt) {
    const hub = findByName(world, 'hub');
    if (hub !== undefined) world.columns(Transform).rotation[world.row(hub)] += dt;
  },
});

export const transform = {
  name: 'Transform',
  ...componentStory(Transform, {
    live: true,
    values: { rotation: 0.3, scaleX: 2, scaleY: 2 },
    game: { ...SMALL, systems: [turn] },
    async build(game, part) {
      const { world } = game;
      const art = await buildRoom(game);
      const parent = world.spawn(part, Sprite({ image: art.frame('crate') }));
      const hub = world.spawn(Transform({ parent }), GameObject({ name: 'hub' }));
      for (const x of [-18, 18])
        world.spawn(
          Transform({ parent: hub, x, scaleX: 0.5, scaleY: 0.5 }),
          Flipbook({ animation: art.animation('coin') }),
        );
    },
  }),
};

const flip = defineSystem({
  name: 'flip',
  phase: 'fixed',
  run(world) {
    for (const row of world.query(GameObject)) world.set(row, Transform, { rotationY: world.time.tick / 3 });
  },
});

/** In slow motion, the crate on the left turns smoothly, and the one on the right once a tick. */
export const smoothTilt = {
  name: 'SmoothTilt',
  ...componentStory(SmoothTilt, {
    live: true,
    game: { ...SMALL, systems: [flip] },
    async build(game, part) {
      const crate = Sprite({ image: (await buildRoom(game)).frame('crate'), width: 40, height: 40 });
      game.world.spawn(part, GameObject(), Transform({ x: -30 }), crate);
      game.world.spawn(GameObject(), Transform({ x: 30 }), crate);
      game.world.time.scale = 0.08;
    },
  }),
};

export const gameObject = {
  name: 'GameObject',
  ...componentStory(GameObject, {
    live: true,
    values: { name: 'hub' },
    game: { ...SMALL, systems: [turn] },
    async build(game, part) {
      const art = await buildRoom(game);
      const parent = game.world.spawn(part, Sprite({ image: art.frame('crate') }));
      for (const x of [-30, 30])
        game.world.spawn(Transform({ parent, x }), Flipbook({ animation: art.animation('coin') }));
    },
  }),
};

export const staticScenery = {
  name: 'Static',
  ...componentStory(Static, {
    live: true,
    game: SMALL,
    async build(game, part) {
      const art = await buildRoom(game);
      const { random } = game.world;
      for (let i = 0; i < 200; i++) {
        const image = art.frame(random.pick(['mushrooms', 'mushrooms', 'blue-crystal', 'pink-crystal']));
        game.world.spawn(
          part,
          Transform({ x: random.range(-700, 700), y: random.range(-62, -48) }),
          Sprite({ image, anchor: [0.5, 0], ySort: true }),
        );
      }
    },
  }),
};
