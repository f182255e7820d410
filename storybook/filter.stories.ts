import { bloom, blur, Camera, colorGrade, createColorTable, crt, defineComponent, defineFilter, field } from 'gloam';
import {
  LayerFilters,
  pixelate,
  Sprite,
  toneMap,
  Transform,
  vignette,
  type FilterChain,
  type Schema,
  type Values,
} from 'gloam';
import { componentStory } from 'gloam/storybook';
import { ColorMatrixFilter } from 'pixi.js';
import { buildCave, buildRoom, loadArt, SMALL } from './set.ts';

export default { title: 'Filters' };

const share = (initial: number) => field.number(initial, { min: 0, max: 1 });
const pixels = (initial: number) => field.number(initial, { min: 0, max: 16 });

function filterStory<S extends Schema>(
  controls: S,
  makeChain: (values: Values<S>) => FilterChain,
): ReturnType<typeof componentStory> {
  const Controls = defineComponent('Controls', controls);
  return componentStory(Controls, {
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      await buildCave(game);
      const image = (await loadArt(game)).frame('torch_0');
      const camera = world.spawn(part, Sprite({ image, lit: false, layer: 1 }));
      world.add(camera, Camera({ filters: makeChain(world.get(camera, Controls)) }));
    },
  });
}

export const Blur = { ...filterStory({ radius: pixels(2) }, (values) => [blur(values)]) };
export const Bloom = {
  ...filterStory(
    { threshold: share(0.5), strength: field.number(2, { min: 0, max: 8 }), radius: pixels(5) },
    (values) => [bloom(values)],
  ),
};
export const Vignette = {
  ...filterStory(
    { strength: share(0.9), radius: field.number(0.3, { min: 0, max: 0.99 }), color: field.color('#201') },
    (values) => [vignette(values)],
  ),
};

const table = createColorTable((r, g, b) => [1.5, 1.15, 0.75].map((tone) => (tone * (r + g + b)) / 3));
export const ColorGrade = { ...filterStory({ strength: share(1) }, (values) => [colorGrade({ table, ...values })]) };
export const ToneMap = {
  ...filterStory(
    {
      exposure: field.number(2.5, { min: 0, max: 8 }),
      knee: field.number(0.7, { min: 0, max: 0.99 }),
      whitening: share(0.6),
    },
    (values) => [toneMap(values)],
  ),
};
export const Pixelate = { ...filterStory({ size: pixels(3) }, (values) => [pixelate(values)]) };
export const Crt = {
  ...filterStory(
    { curvature: field.number(0.1, { min: 0, max: 0.5 }), scanLines: share(0.35), stripes: share(0.15) },
    (values) => [crt(values)],
  ),
};

const wave = defineFilter({
  name: 'wave',
  constants: { size: 0 },
  glsl: 'vec4 effect(vec2 uv) { return texture(scene, uv + vec2(sin(uv.y * 40.0 + time * 3.0) * size / 240.0, 0.0)); }',
});
export const YourOwn = { ...filterStory({ size: pixels(2) }, (values) => [wave(values)]) };

export const FromPixi = {
  ...filterStory({ hue: field.number(120, { min: 0, max: 360 }) }, ({ hue }) => {
    const turn = new ColorMatrixFilter();
    turn.hue(hue, false);
    return [turn, vignette()];
  }),
};

export const LowResolution = {
  ...componentStory(Camera, {
    live: true,
    values: { resolution: 0.25 },
    game: SMALL,
    async build(game, part) {
      await buildCave(game);
      game.world.spawn(part, Transform({ rotation: 0.1 }));
    },
  }),
};

export const FilteredOverlay = {
  ...componentStory(Camera, {
    live: true,
    values: { clear: false, order: 1, layers: [1], filters: [pixelate({ size: 4 })] },
    game: SMALL,
    async build(game, part) {
      const art = await buildRoom(game);
      game.world.spawn(Camera({ layers: [0] }));
      game.world.spawn(part);
      for (const [index, blend] of (['alpha', 'add', 'multiply', 'screen'] as const).entries())
        game.world.spawn(
          Transform({ x: index * 56 - 84, y: -24, scaleX: 2, scaleY: 2 }),
          Sprite({ image: art.frame('pink-crystal'), layer: 1, blend }),
        );
    },
  }),
};

export const layerFilters = {
  name: 'LayerFilters',
  ...componentStory(LayerFilters, {
    live: true,
    values: { filters: [blur({ radius: 2 })] },
    game: SMALL,
    async build(game, part) {
      const art = await buildRoom(game);
      game.world.spawn(part, Camera());
      for (const layer of [0, 1, 2])
        game.world.spawn(
          Transform({ x: layer * 60 - 60, scaleX: 2, scaleY: 2 }),
          Sprite({ image: art.frame('pink-crystal'), layer }),
        );
    },
  }),
};
