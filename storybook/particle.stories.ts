import {
  box,
  CollisionObject,
  createEffect,
  defineComponent,
  field,
  Light,
  ParticleCollider,
  Particles,
  Sprite,
  Transform,
} from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Particles' };

export const particles = {
  name: 'Particles',
  ...componentStory(Particles, {
    live: true,
    game: SMALL,
    async build(game, part) {
      await buildRoom(game, '#446');
      const flames = {
        shape: 'ellipse',
        width: 20,
        height: 4,
        direction: [1.3, 1.8],
        lit: false,
        blend: 'add',
      } as const;
      const effect = createEffect({
        emitters: [
          {
            ...flames,
            rate: 160,
            life: [0.4, 0.9],
            speed: [20, 50],
            size: [3, 6],
            sizeOverLife: [1, 0],
            colorOverLife: ['#fc6', '#e51', '#400'],
          },
          {
            ...flames,
            rate: 14,
            life: 2,
            speed: [30, 70],
            colorOverLife: ['#ffa', '#f400'],
            modifiers: [{ type: 'vortex', strength: 25, center: [0, 60] }],
          },
        ],
      });
      game.world.spawn(
        part,
        Particles({ effect }),
        Transform({ y: -46 }),
        Light({ color: '#f94', radius: 150, power: 2 }),
      );
      game.tick(60);
    },
  }),
};

const Forces = defineComponent('Forces', {
  gravity: -60,
  drag: field.number(0.5, { min: 0, max: 5 }),
  radial: -120,
  vortex: 60,
});

export const Modifiers = {
  ...componentStory(Forces, {
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const animation = (await buildRoom(game, '#668')).animation('sparkle');
      const { gravity, drag, radial, vortex } = world.get(world.spawn(part), Forces);
      const effect = createEffect({
        emitters: [{ animation, shape: 'ring', width: 60, height: 60, rate: 50, life: 2, lit: false }],
        modifiers: [
          { type: 'acceleration', by: [0, gravity] },
          { type: 'drag', strength: drag },
          { type: 'radial', strength: radial },
          { type: 'vortex', strength: vortex },
        ],
      });
      world.spawn(Transform({ y: 20 }), Particles({ effect }));
      game.tick(60);
    },
  }),
};

export const particleCollider = {
  name: 'ParticleCollider',
  ...componentStory(ParticleCollider, {
    live: true,
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const image = (await buildRoom(game, '#778')).frame('plank');
      world.spawn(
        Transform({ rotation: 0.35, scaleX: 2.5 }),
        Sprite({ image }),
        CollisionObject({ shape: box(32, 8) }),
      );
      const modifiers = [{ type: 'acceleration', by: [0, -300] }] as const;
      const splash = createEffect({
        emitters: [
          {
            bursts: [{ count: 5 }],
            life: 0.6,
            speed: [20, 60],
            direction: [0.4, 2.7],
            alphaOverLife: [1, 0],
            lit: false,
          },
        ],
        modifiers,
      });
      const drops = {
        shape: 'box',
        width: 240,
        rate: 120,
        life: 2,
        speed: 160,
        direction: -Math.PI / 2,
        size: 2,
      } as const;
      const effect = createEffect({
        emitters: [{ ...drops, colorOverLife: ['#8cf'], lit: false, onHit: 'die', onDeath: splash }],
        modifiers,
      });
      world.spawn(Transform({ y: 75 }), part, Particles({ effect }));
      game.tick(60);
    },
  }),
};
