import * as G from 'gloam';
import { systemStory } from 'gloam/storybook';
import { buildRoom, resizable, SMALL } from '../set.ts';
import { directed, hero, named, pace, prop, UNDIRECTED } from './cast.ts';

export default { title: 'Systems/Cameras' };

/** A path between two doors, with a camera that follows the hero along it. */
async function buildPath(game: G.Game, ...parts: G.Part[]): Promise<G.Entity> {
  const { world } = game;
  const art = await buildRoom(game);
  ['door', 'mushrooms', 'blue-crystal', 'crate', 'pink-crystal', 'mushrooms', 'door'].forEach((name, i) =>
    world.spawn(...prop(art, name, (i - 3) * 50)),
  );
  const camera = world.spawn(G.GameObject({ name: 'camera' }), G.Camera(), ...parts);
  G.follow(world, camera, world.spawn(...hero(art)), { offsetY: 26 });
  return camera;
}

/** The camera keeps up with the hero. Without the system, the hero runs out of the picture. */
export const CameraFollow = {
  ...systemStory('camera-follow', { ...directed((world) => pace(world, 150)), build: (game) => buildPath(game) }),
};

/** A key is held for the camera, one way and then the other. Drag or use the wheel too. Without the system, it stays. */
export const CameraFly = {
  ...systemStory('camera-fly', {
    ...directed((world) => {
      const input = world.resource(G.Input);
      const isRight = (world.time.tick + 60) % 240 < 120;
      input.press('KeyD', Number(isRight));
      input.press('KeyA', Number(!isRight));
    }),
    async build(game) {
      game.world.remove(await buildPath(game, G.FlyControl({ speed: 60 })), G.CameraFollow);
    },
  }),
};

/** The text keeps its corner while the camera moves. */
export const DrawScreenText = {
  ...systemStory('draw-screen-text', {
    ...directed((world) => {
      pace(world, 150);
      G.drawScreenText(world, `tick ${world.time.tick}`, [8, 8], '#fff');
    }),
    build: (game) => buildPath(game),
  }),
};

/** The view stops at the doors. Without the system, it goes on past them. */
export const CameraBounds = {
  ...systemStory('camera-bounds', {
    ...directed((world) => pace(world, 150)),
    build: (game) => buildPath(game, G.CameraBounds({ left: -163, right: 163, bottom: -70, top: 100 })),
  }),
};

/** A slow pan at a third of the resolution moves by whole pixels. Without the system, edges crawl. */
export const CameraSnap = {
  ...systemStory('camera-snap', {
    ...directed((world) => pace(world, 30)),
    build: (game) => buildPath(game, G.Camera({ snap: true, resolution: 1 / 3 })),
  }),
};

/** Each blast shakes the view. */
export const CameraShake = {
  ...systemStory('camera-shake', {
    ...directed((world) => {
      if (world.time.tick % 90 !== 50) return;
      G.shake(world, named(world, 'camera'), { distance: 6, duration: 0.8 });
      world.set(named(world, 'blast'), G.Flipbook, { cursor: 0 });
    }),
    async build(game) {
      const { world } = game;
      const art = await buildRoom(game, '#889');
      const animation = art.animation('explosion', { fps: 10 / 1.5 });
      world.spawn(
        G.GameObject({ name: 'blast' }),
        G.Transform({ y: -26 }),
        G.Flipbook({ animation }),
        G.Sprite({ lit: false }),
      );
      for (const x of [-60, 60]) world.spawn(...prop(art, 'crate', x));
      world.spawn(G.GameObject({ name: 'camera' }), G.Camera());
    },
  }),
};

/** The view eases between a wide camera and a close one. Without the system, it cuts. */
export const CameraBlend = {
  ...systemStory('camera-blend', {
    ...directed((world) => {
      const cameras = [named(world, 'camera'), named(world, 'close')];
      const [from, to] = world.get(cameras[0], G.Camera).active ? cameras : cameras.reverse();
      if (world.time.tick % 120 === 30) G.switchCamera(world, from, to, { duration: 1.2 });
    }),
    async build(game) {
      await buildPath(game);
      game.world.spawn(
        G.GameObject({ name: 'close' }),
        G.Transform({ x: 50, y: -36 }),
        G.Camera({ active: false, zoom: 3 }),
      );
    },
  }),
};

/** The label hears of each change of size. Drag the frame's corner. */
export const CameraEvents = {
  ...resizable(
    systemStory('camera-events', {
      ...UNDIRECTED,
      fill: true,
      async build(game) {
        const { world } = game;
        await buildRoom(game, '#778');
        const label = world.spawn(G.Label({ text: 'No news', size: 16 }));
        world.on(G.ViewChanged, ({ window }) =>
          world.set(label, G.Label, { text: `${Math.round(window.width)} x ${Math.round(window.height)}` }),
        );
      },
    }),
  ),
};

/** A camera with `CameraDebug` shows its view and its dead zone to a wider one. */
export const DrawCameras = {
  ...systemStory('draw-cameras', {
    game: { ...directed((world) => pace(world, 80)).game, width: SMALL.width * 2, height: SMALL.height * 2 },
    live: true,
    async build(game) {
      const { world } = game;
      const camera = await buildPath(game, G.CameraDebug(), G.Camera({ viewWidth: 200, viewHeight: 112 }));
      world.set(camera, G.CameraFollow, { deadZoneWidth: 60, deadZoneHeight: 40 });
      world.spawn(G.Camera({ order: 1, zoom: 1.3 }));
    },
  }),
};
