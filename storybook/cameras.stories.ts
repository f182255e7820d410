import { Camera, CameraBounds, CameraFollow, defineFilter, defineSystem, findByName, Flipbook, follow } from 'gloam';
import { GameObject, Light, shake, Transform, vignette, type Game, type Part } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildCave, loadArt } from './set.ts';

export default { title: 'Cameras' };

const wander = defineSystem({
  name: 'wander',
  phase: 'fixed',
  run(world) {
    const coin = findByName(world, 'coin');
    const time = world.time.elapsed;
    if (coin !== undefined) world.set(coin, Transform, { x: Math.sin(time) * 140, y: 10 + Math.sin(time * 2) * 30 });
  },
});

const quake = defineSystem({
  name: 'quake',
  phase: 'fixed',
  run(world) {
    if (world.time.tick % 90 === 1)
      for (const camera of world.query(Camera)) shake(world, camera, { distance: 6, duration: 0.6 });
  },
});

const ripple = defineFilter({
  name: 'ripple',
  constants: { size: 0.006 },
  glsl: 'vec4 effect(vec2 uv) { return texture(scene, uv + vec2(sin(uv.y * 40.0 + time * 3.0) * size, 0.0)); }',
});

const game = { width: 320, height: 180, filtering: 'nearest', systems: [wander] } as const;

const watching = (follows: boolean) => async (game: Game, part: Part) => {
  const { world } = game;
  await buildCave(game);
  const animation = (await loadArt(game)).animation('coin');
  const coin = world.spawn(GameObject({ name: 'coin' }), Flipbook({ animation }), Light({ color: '#fd6', radius: 70 }));
  const camera = world.spawn(part);
  if (world.has(camera, CameraFollow)) world.set(camera, CameraFollow, { targets: [coin] });
  else if (follows) follow(world, camera, coin, { rigid: true });
};

export const CameraStory = { name: 'Camera', ...componentStory(Camera, { game, build: watching(false) }) };
export const CameraFollowStory = {
  name: 'CameraFollow',
  ...componentStory(CameraFollow, { game, build: watching(true) }),
};
export const CameraBoundsStory = {
  name: 'CameraBounds',
  ...componentStory(CameraBounds, {
    values: { left: -200, right: 220, bottom: -100, top: 110 },
    game,
    build: watching(true),
  }),
};
export const Shake = {
  ...componentStory(Camera, { game: { ...game, systems: [wander, quake] }, build: watching(false) }),
};
export const Filters = {
  ...componentStory(Camera, {
    values: { filters: [ripple(), vignette({ strength: 0.9 })] },
    game,
    build: watching(false),
  }),
};
