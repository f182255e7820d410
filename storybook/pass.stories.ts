import {
  Camera,
  createTarget,
  defineComponent,
  defineFilter,
  defineMaterial,
  definePass,
  defineSystem,
  field,
} from 'gloam';
import { Pipeline, PixiContainer, setConstants, Sprite, Transform, Light } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { Container, Graphics, Text } from 'pixi.js';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Rendering' };

const LightMapControls = defineComponent('LightMapControls', { darkness: field.color('#223') });

export const LightMap = {
  ...componentStory(LightMapControls, {
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const art = await buildRoom(game, '#fff');
      const camera = world.spawn(Camera(), part);
      const lamp = defineMaterial({ name: 'lamp', tags: ['lamp'], lighting: 'unlit' })();
      const multiply = defineFilter({
        name: 'multiply',
        samplers: { lamps: {} },
        glsl: 'vec4 effect(vec2 uv) { return texture(scene, uv) * vec4(texture(lamps, uv).rgb * 2.0, 1.0); }',
      })();
      const [scene, lamps] = [createTarget(), createTarget({ scale: 0.5 })];
      const lightMap = definePass({
        name: 'light-map',
        run(pass) {
          pass.setTarget(scene);
          pass.clear({ color: '#000' });
          pass.draw({ tags: ['world'] });
          pass.setTarget(lamps);
          pass.clear({ color: world.get(camera, LightMapControls).darkness });
          pass.setState({ blend: 'add' });
          pass.draw({ tags: ['lamp'] });
          pass.setTarget();
          pass.setState({ blend: 'none' });
          pass.drawQuad(multiply, { scene, lamps });
        },
      });
      world.resource(Pipeline).replace('world', lightMap);
      ['#f84', '#4f8', '#48f'].forEach((tint, i) =>
        world.spawn(
          Transform({ x: i * 60 - 60, y: -10 }),
          Sprite({ image: art.frame('halo'), width: 170, height: 170, tint, material: lamp, filtering: 'linear' }),
        ),
      );
    },
  }),
};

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

/** Red is a cell's height, and green is its height one step earlier. */
const waves = defineFilter({
  name: 'waves',
  constants: { damping: 0, drop: [0, 0, 0] },
  glsl: `
    vec4 effect(vec2 uv) {
      float around = neighbour(1, 0).r + neighbour(-1, 0).r + neighbour(0, 1).r + neighbour(0, -1).r;
      float splash = drop.z * smoothstep(4.0, 0.0, length((uv - drop.xy) * resolution));
      return vec4((around / 2.0 - neighbour(0, 0).g) * damping + splash, neighbour(0, 0).r, 0.0, 0.0);
    }`,
});

const refract = defineFilter({
  name: 'refract-through',
  samplers: { water: {} },
  glsl: `
    vec4 effect(vec2 uv) {
      vec2 slope = vec2(texture(water, uv + vec2(0.01, 0.0)).r, texture(water, uv + vec2(0.0, 0.02)).r) - texture(water, uv).r;
      return texture(scene, uv + slope * 0.05) + vec4(vec3(slope.y * 0.25), 0.0);
    }`,
});

const RippleControls = defineComponent('RippleControls', { damping: field.number(0.985, { min: 0.9, max: 1 }) });

export const RippleSimulation = {
  ...componentStory(RippleControls, {
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      await buildRoom(game);
      const water = createTarget({ name: 'water', width: 240, height: 135, format: 'rg16f' });
      const kernel = waves(world.get(world.spawn(part, Camera({ filters: [refract({ water })] })), RippleControls));
      let [steps, drops] = [0, 0];
      const ripple = definePass({
        name: 'ripple',
        scope: 'frame',
        run(pass) {
          for (; steps < world.time.tick; steps++) {
            const drop = steps % 25 === 0 ? [(0.5 + drops * 0.618) % 1, (0.5 + drops++ * 0.382) % 1, 2] : [0, 0, 0];
            pass.compute(water, kernel, { constants: { drop } });
          }
        },
      });
      world.resource(Pipeline).insert(ripple, { before: 'bars' });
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

export const PixiContainerStory = {
  name: 'PixiContainer',
  ...componentStory(PixiContainer, {
    values: { resolution: 2 },
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const art = await buildRoom(game, '#779');
      const board = new Graphics().roundRect(-70, -26, 140, 52, 10).fill('#eed').stroke({ color: '#a64', width: 3 });
      const label = new Text({ text: 'pixi.js', anchor: 0.5, resolution: 4, style: { fontSize: 26, fill: '#423' } });
      world.spawn(
        part,
        PixiContainer({ container: new Container({ children: [board, label] }) }),
        Transform({ rotation: 0.1 }),
      );
      world.spawn(
        Transform({ x: -62, y: -22, z: 1 }),
        Sprite({ image: art.frame('torch_0') }),
        Light({ color: '#fb7' }),
      );
      world.spawn(Camera());
    },
  }),
};
