import { Camera, createImage, defineComponent, defineSystem, Environment, field, Input, Sprite, toneMap } from 'gloam';
import { Transform, type ColorInput, type World } from 'gloam';
import { BounceLight, bouncePlugin } from 'gloam/bounce';
import { componentStory } from 'gloam/storybook';
import { SMALL } from './set.ts';

export default { title: 'Bounce light' };

const image = createImage(1, 1);
const LAYERS = { light: 3, wall: 1, glass: 2 };
const SETTINGS = { walls: [LAYERS.wall], glass: [LAYERS.glass], power: 3, quality: 'low' } as const;
const DAB = 12;

const Brush = defineComponent('Brush', { paints: field.enum(['light', 'wall', 'glass']), color: field.color('#4af') });

function dab(
  world: World,
  kind: keyof typeof LAYERS,
  tint: ColorInput,
  x: number,
  y: number,
  width = DAB,
  height = DAB,
): void {
  const look = { tint, layer: LAYERS[kind], lit: kind !== 'light', alpha: kind === 'glass' ? 0.9 : 1 };
  world.spawn(Transform({ x, y }), Sprite({ image, width, height, ...look }));
}

function buildHall(world: World): void {
  world.spawn(Environment({ ambient: '#111' }), Sprite({ image, width: 240, height: 135 }));
  dab(world, 'light', '#fc8', -66, 18);
  dab(world, 'wall', '#f33', -114, 0, DAB, 135);
  dab(world, 'wall', '#fff', 6, 42, DAB, 60);
  dab(world, 'glass', '#3f8', 6, -6, DAB, 36);
  dab(world, 'wall', '#fff', 0, -66, 240, DAB);
}

const paint = defineSystem({
  name: 'paint',
  phase: 'update',
  run(world) {
    const input = world.resource(Input);
    if (!input.held('MouseLeft') && !input.held('MouseRight')) return;
    const [x, y] = input.pointerInWorld.map((part) => (Math.floor(part / DAB) + 0.5) * DAB);
    for (const row of world.query(Sprite, Transform)) {
      const place = world.get(row, Transform);
      if (place.x === x && place.y === y) world.despawn(row);
    }
    const { paints, color } = world.get(world.query(Brush).rows[0], Brush);
    if (input.held('MouseLeft')) dab(world, paints, color, x, y);
  },
});

export const bounceLight = {
  name: 'BounceLight',
  ...componentStory(BounceLight, {
    values: SETTINGS,
    live: true,
    game: { ...SMALL, plugins: [bouncePlugin] },
    build({ world }, part) {
      buildHall(world);
      world.spawn(Camera({ filters: [toneMap()] }), part);
    },
  }),
};

/** Drag to paint with the brush that the controls choose. The right button rubs out. */
export const Paint = {
  ...componentStory(Brush, {
    live: true,
    game: { ...SMALL, plugins: [bouncePlugin], systems: [paint] },
    build({ world }, part) {
      buildHall(world);
      world.spawn(Camera({ filters: [toneMap()] }), BounceLight(SETTINGS), part);
    },
  }),
};
