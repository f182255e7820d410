import { Camera, ColorGroup, defineComponent, defineMaterial, field, Label, play, Sprite, SpriteFlash } from 'gloam';
import { followFrames, SpriteOutline, Transform, type Game, type Part } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Sprites' };

const showing = (name: string, scale: number) => async (game: Game, part: Part) => {
  const art = await buildRoom(game);
  game.world.spawn(Transform({ scaleX: scale, scaleY: scale }), Sprite({ image: art.frame(name) }), part);
};

export const sprite = {
  name: 'Sprite',
  ...componentStory(Sprite, {
    game: SMALL,
    choices: { image: ['run_0', 'crate', 'door', 'pink-crystal'].map((name) => `cave/things.json#${name}`) },
    build: showing('run_0', 3),
  }),
};

export const NineSlice = {
  ...componentStory(Sprite, {
    values: { fill: 'nine-slice', slices: [3, 3, 3, 3], width: 70, height: 30 },
    game: SMALL,
    build: showing('crate', 2),
  }),
};

export const Repeating = {
  ...componentStory(Sprite, {
    live: true,
    values: { fill: 'repeat', width: 150, height: 60, scrollX: 4 },
    game: SMALL,
    build: showing('coin_0', 1),
  }),
};

const running = async (game: Game, part: Part) => {
  const art = await buildRoom(game);
  const hero = game.world.spawn(Transform({ scaleX: 3, scaleY: 3 }), Sprite({ image: art.frame('run_0') }), part);
  play(game.world, hero, 'run');
};

export const spriteFlash = {
  name: 'SpriteFlash',
  ...componentStory(SpriteFlash, { values: { amount: 0.7 }, game: SMALL, live: true, build: running }),
};

export const spriteOutline = {
  name: 'SpriteOutline',
  ...componentStory(SpriteOutline, { values: { color: '#ffd45e' }, game: SMALL, live: true, build: running }),
};

export const colorGroup = {
  name: 'ColorGroup',
  ...componentStory(ColorGroup, {
    values: { tint: '#9cf', alpha: 0.7 },
    game: SMALL,
    live: true,
    async build(game, part) {
      const { world } = game;
      const art = await buildRoom(game);
      const parent = world.spawn(Transform({ scaleX: 2, scaleY: 2 }), Sprite({ image: art.frame('run_0') }), part);
      world.spawn(Transform({ parent, x: 20 }), Sprite({ image: art.frame('crate') }));
      world.spawn(Transform({ parent, y: 20, scaleX: 0.5, scaleY: 0.5 }), Label({ text: 'Frozen' }));
    },
  }),
};

const ghostly = defineMaterial({
  name: 'ghostly',
  constants: { glow: field.color('#6cf') },
  samplers: { poses: followFrames({ rename: { idle: 'run' }, filtering: 'nearest' }) },
  glsl: 'void shade(inout Surface surface) { surface.emissive += glow.rgb * frameOf(poses, surface.uv).a * surface.color.a; }',
});
const GlowControls = defineComponent('GlowControls', { glow: field.color('#246') });

/** The runner glows where it overlaps the standing frame of the same number. */
export const SamplerThatFollowsFrames = {
  ...componentStory(GlowControls, {
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const poses = await buildRoom(game);
      const hero = world.spawn(Transform({ scaleX: 3, scaleY: 3 }), Sprite({ image: poses.frame('run_0') }), part);
      world.set(hero, Sprite, { material: ghostly({ poses, ...world.get(hero, GlowControls) }) });
      play(world, hero, 'run');
    },
  }),
};

const MaskControls = defineComponent('MaskControls', { maskOutside: false });

export const SpriteMask = {
  ...componentStory(MaskControls, {
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const art = await buildRoom(game);
      const mask = world.spawn(
        Transform({ scaleX: 4, scaleY: 4 }),
        Sprite({ image: art.frame('blue-crystal'), visible: false }),
      );
      const look = { image: art.frame('crate'), fill: 'repeat', width: 144, height: 112 } as const;
      world.spawn(Sprite({ ...look, mask, ...world.get(world.spawn(Camera(), part), MaskControls) }));
    },
  }),
};
