import {
  Camera,
  CameraDebug,
  CameraBounds,
  CameraFollow,
  createTarget,
  defineComponent,
  defineSystem,
  field,
} from 'gloam';
import { drawCircle, drawLine, drawnPose, drawScreenText, drawText, FlyControl } from 'gloam';
import { findByName, Flipbook, follow, GameObject, Light, recoil, shake, Sprite, swing, switchCamera } from 'gloam';
import { Transform, vignette, type Entity, type Game, type Part, type World } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildCave, loadArt } from './set.ts';

export default { title: 'Cameras' };

const wander = defineSystem({
  name: 'wander',
  phase: 'fixed',
  run(world) {
    const time = world.time.elapsed;
    world.query(Flipbook, GameObject).rows.forEach((coin, i) => {
      const phase = time * (1 - i * 0.3) + i * 2;
      world.set(coin, Transform, { x: Math.sin(phase) * 140, y: 10 + Math.sin(phase * 2) * 30 });
    });
  },
});

const game = { width: 320, height: 180, filtering: 'nearest', systems: [wander] } as const;

/** The cave, with two wandering coins. */
async function buildScene(game: Game): Promise<Entity[]> {
  await buildCave(game);
  const animation = (await loadArt(game)).animation('coin');
  return ['#fd6', '#6df'].map((color) =>
    game.world.spawn(GameObject({ name: 'coin' }), Flipbook({ animation }), Light({ color, radius: 70 })),
  );
}

const looking =
  (...extras: Part[]) =>
  async (game: Game, part: Part) => {
    await buildScene(game);
    game.world.spawn(part, ...extras);
  };

const following = (count: number) => async (game: Game, part: Part) => {
  const targets = (await buildScene(game)).slice(0, count);
  game.world.spawn(CameraDebug(), GameObject({ name: 'follower' }), part, CameraFollow({ targets }));
};

/** Options for a game that does something to its cameras every second and a half. */
const repeating = (act: (world: World, camera: Entity) => void) => ({
  ...game,
  systems: [
    wander,
    defineSystem({
      name: 'repeat',
      phase: 'fixed',
      run(world) {
        if (world.time.tick % 90 === 1) act(world, world.entity(world.query(Camera).rows[0]));
      },
    }),
  ],
});

export const camera = { name: 'Camera', ...componentStory(Camera, { live: true, game, build: looking() }) };

export const cameraDebug = {
  name: 'CameraDebug',
  ...componentStory(CameraDebug, {
    live: true,
    game,
    build: (game) => following(1)(game, CameraFollow({ deadZoneWidth: 60, deadZoneHeight: 30 })),
  }),
};

export const Perspective = {
  ...componentStory(Camera, {
    live: true,
    values: { projection: 'perspective', distance: 240 },
    game,
    build: looking(Transform({ rotationX: 0.6, rotation: 0.15 })),
  }),
};

export const flyControl = {
  name: 'FlyControl',
  ...componentStory(FlyControl, {
    live: true,
    values: { speed: 150 },
    game,
    build: looking(Camera({ projection: 'perspective', distance: 240 }), Transform({ rotationX: 0.6 })),
  }),
};

export const CappedResolution = {
  ...componentStory(Camera, {
    live: true,
    values: { capResolution: true },
    game,
    build: looking(Transform({ rotation: 0.2 })),
  }),
};

const MastControls = defineComponent('MastControls', { height: field.number(50, { min: 0, max: 120 }) });
export const DebugDrawingInSpace = {
  ...componentStory(MastControls, {
    game: {
      ...game,
      systems: [
        wander,
        defineSystem({
          name: 'masts',
          phase: 'update',
          run(world) {
            const { height } = world.get(world.query(MastControls).rows[0], MastControls);
            for (const coin of world.query(Flipbook, GameObject)) {
              const { x, y } = drawnPose(world, coin);
              drawLine(world, [x, y], [x, y, height]);
              drawCircle(world, [x, y, height], 12);
              drawText(world, `x = ${Math.round(x)}`, [x, y, height]);
            }
            drawScreenText(world, `tick ${world.time.tick}`, [8, 8], '#fff');
          },
        }),
      ],
    },
    build: looking(Camera({ projection: 'perspective', distance: 240 }), Transform({ rotationX: 0.9 })),
  }),
};

export const cameraFollow = {
  name: 'CameraFollow',
  ...componentStory(CameraFollow, {
    live: true,
    values: { deadZoneWidth: 60, deadZoneHeight: 30, lookAhead: 0.3 },
    game,
    build: following(1),
  }),
};

export const ZoomToFit = {
  ...componentStory(CameraFollow, {
    live: true,
    values: { zoomToFit: true, maxZoom: 2, margin: 30 },
    game,
    build: following(2),
  }),
};

export const cameraBounds = {
  name: 'CameraBounds',
  ...componentStory(CameraBounds, {
    live: true,
    values: { left: -190, right: 210, bottom: -85, top: 85 },
    game,
    build: following(1),
  }),
};

const duration = field.number(0.6, { min: 0, max: 1.5 });
const distance = field.number(8, { min: 0, max: 40 });

const ShakeControls = defineComponent('ShakeControls', {
  distance,
  depth: field.number(0, { min: 0, max: 200 }),
  duration,
});
export const Shake = {
  ...componentStory(ShakeControls, {
    game: repeating((world, camera) => shake(world, camera, world.get(camera, ShakeControls))),
    build: looking(Camera({ projection: 'perspective' })),
  }),
};

const SwingControls = defineComponent('SwingControls', {
  distance,
  swings: field.number(4, { min: 1, max: 12, integer: true }),
  factor: field.number(0.6, { min: 0, max: 1.5 }),
  duration,
});
export const Swing = {
  ...componentStory(SwingControls, {
    game: repeating((world, camera) => swing(world, camera, world.get(camera, SwingControls))),
    build: looking(Camera()),
  }),
};

const RecoilControls = defineComponent('RecoilControls', {
  x: -20,
  y: 6,
  axes: field.enum(['world', 'camera']),
  duration,
});
export const Recoil = {
  ...componentStory(RecoilControls, {
    game: repeating((world, camera) => {
      const { x, y, ...options } = world.get(camera, RecoilControls);
      recoil(world, camera, [x, y], options);
    }),
    build: looking(Camera(), Transform({ rotation: 0.4 })),
  }),
};

const SwitchControls = defineComponent('SwitchControls', { duration });
export const Switch = {
  ...componentStory(SwitchControls, {
    game: repeating((world, wide) => {
      const close = findByName(world, 'close') as Entity;
      const [from, to] = world.get(wide, Camera).active ? [wide, close] : [close, wide];
      switchCamera(world, from, to, world.get(wide, SwitchControls));
    }),
    async build(game, part) {
      const [coin] = await buildScene(game);
      game.world.spawn(Camera(), part);
      const lens = Camera({ active: false, zoom: 2, projection: 'perspective', distance: 300 });
      follow(game.world, game.world.spawn(GameObject({ name: 'close' }), lens, Transform({ rotationX: 0.5 })), coin);
    },
  }),
};

export const SplitScreenAndMinimap = {
  ...componentStory(Camera, {
    live: true,
    values: { zoom: 0.3, order: 1, viewport: { x: 0.35, y: 0.03, width: 0.3, height: 0.25 } },
    game,
    async build(game, minimap) {
      const { world } = game;
      (await buildScene(game)).forEach((coin, i) => {
        const viewport = { x: i * 0.505, y: 0, width: 0.495, height: 1 };
        follow(world, world.spawn(Camera({ viewport, resize: 'fixed-height', filters: [vignette()] })), coin);
      });
      world.spawn(minimap, Transform({ x: 370, y: -45 }));
    },
  }),
};

export const ScreenInTheGame = {
  ...componentStory(Camera, {
    live: true,
    values: { zoom: 5, layers: [0] },
    game,
    async build(game, part) {
      const { world } = game;
      const [coin] = await buildScene(game);
      const target = createTarget({ width: 128, height: 72 });
      follow(world, world.spawn(part, Camera({ target })), coin, { rigid: true });
      world.spawn(Transform({ x: 70, y: 30, rotation: -0.1 }), Sprite({ image: target.image, layer: 1, lit: false }));
      world.spawn(Camera());
    },
  }),
};
