import {
  Camera,
  createTarget,
  defineComponent,
  defineFilter,
  defineMaterial,
  definePass,
  field,
  Pipeline,
  Sprite,
  Transform,
} from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Passes' };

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

/** Red is a cell's height, and green is its height one step earlier. */
const waves = defineFilter({
  name: 'waves',
  constants: { damping: 0, drop: [0, 0, 0] },
  glsl: `
    vec4 effect(vec2 uv) {
      float around = neighbour(1, 0).r + neighbour(-1, 0).r + neighbour(0, 1).r + neighbour(0, -1).r;
      float splash = drop.z * (1.0 - smoothstep(0.0, 4.0, length((uv - drop.xy) * resolution)));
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
