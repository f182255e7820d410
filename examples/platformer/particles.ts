import { createEffect, Particles, Transform, type ParticleEffect, type Vec2, type World } from 'gloam';

const FIRE = ['#fff4b0', '#ffb02e', '#c8321e'];

export const EMBERS = createEffect({
  emitters: [
    {
      offset: [0, 9],
      rate: 4,
      life: [0.8, 1.6],
      speed: [8, 20],
      direction: [1, 2.1],
      colorOverLife: FIRE,
      alphaOverLife: [1, 1, 0],
      lit: false,
    },
  ],
});

export const SPARKS = createEffect({
  emitters: [
    {
      bursts: [{ count: 18 }],
      life: [0.3, 0.6],
      speed: [40, 110],
      size: 1.5,
      colorOverLife: FIRE,
      sizeOverLife: [1, 0.3],
      lit: false,
    },
  ],
  modifiers: [
    { type: 'acceleration', by: [0, -260] },
    { type: 'drag', strength: 2 },
  ],
});

export const DUST = createEffect({
  emitters: [
    {
      bursts: [{ count: 12 }],
      shape: 'box',
      width: 10,
      life: [0.3, 0.5],
      speed: [15, 45],
      direction: [0.1, 3],
      size: [1, 3],
      colorOverLife: ['#d8d0e0'],
      alphaOverLife: [0.9, 0],
    },
  ],
  modifiers: [{ type: 'drag', strength: 5 }],
});

export function puff(world: World, effect: ParticleEffect, [x, y]: Vec2): void {
  world.spawn(Transform({ x, y, z: 0.5 }), Particles({ effect, despawnWhenDone: true }));
}
