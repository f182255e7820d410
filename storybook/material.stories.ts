import { Camera, defineComponent, defineMaterial, defineSystem, field, setConstants, Sprite, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Materials' };

const dissolve = defineMaterial({
  name: 'dissolve',
  constants: { edge: field.color('#fa3'), grain: 6 },
  attributes: { amount: 0 },
  glsl: `
    #include <noise>
    void shade(inout Surface surface) {
      float left = noise(floor(surface.uv * pictureSize()) / pictureSize() * grain) - amount * 1.15 + 0.15;
      if (left < 0.0) discard;
      if (left < 0.15) surface.emissive += edge.rgb * surface.color.a;
    }`,
});

const DissolveControls = defineComponent('DissolveControls', {
  edge: field.color('#fa3'),
  grain: field.number(6, { min: 1, max: 16 }),
});
const Burning = defineComponent('Burning', { phase: 0 });
const burn = defineSystem({
  name: 'burn',
  phase: 'update',
  run(world) {
    for (const row of world.query(Burning))
      setConstants(world, row, { amount: 0.5 - Math.cos(world.time.elapsed + world.get(row, Burning).phase) / 2 });
  },
});

export const DissolveMaterial = {
  ...componentStory(DissolveControls, {
    game: { ...SMALL, systems: [burn] },
    async build(game, part) {
      const { world } = game;
      const image = (await buildRoom(game)).frame('crate');
      const material = dissolve(world.get(world.spawn(Camera(), part), DissolveControls));
      for (let i = 0; i < 4; i++)
        world.spawn(
          Transform({ x: i * 56 - 84, scaleX: 3, scaleY: 3 }),
          Sprite({ image, material }),
          Burning({ phase: i * 0.6 }),
        );
    },
  }),
};
