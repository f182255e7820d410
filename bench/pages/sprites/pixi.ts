import * as PIXI from 'pixi.js';
import { canvasOf, HEIGHT, WIDTH, type Contender, type Setup } from '../contender.ts';
import { actors, CASTS, frameOf, FRAMES, isInView, moveAll, panOf, PITCH, regionOf, SHEET, SIDE } from './cast.ts';
import type { Actor, Cast } from './cast.ts';

async function start(): Promise<{ app: PIXI.Application; textures: PIXI.Texture[] }> {
  const app = new PIXI.Application();
  await app.init({ width: WIDTH, height: HEIGHT, preference: 'webgl', autoStart: false, antialias: false });
  document.body.append(app.canvas);
  const { source } = PIXI.Texture.from(canvasOf(PITCH * FRAMES, PITCH, SHEET));
  const frameAt = (i: number): PIXI.Rectangle => new PIXI.Rectangle(regionOf(i).x, regionOf(i).y, SIDE, SIDE);
  return { app, textures: Array.from({ length: FRAMES }, (_, i) => new PIXI.Texture({ source, frame: frameAt(i) })) };
}

/** `prepare` culls, sorts and animates. */
function play(
  app: PIXI.Application,
  cast: Cast,
  shown: Parameters<typeof moveAll>[0],
  states: readonly Actor[],
  prepare: (pan: number, frame: number) => void,
): Contender {
  let frame = 0;
  return {
    canvas: app.canvas,
    frame() {
      const pan = panOf(cast, frame++);
      app.stage.position.set(-pan);
      prepare(pan, frame);
      app.render();
      if (!cast.isWorld) moveAll(shown, states);
    },
  };
}

export const pixi: Setup = async (scene) => {
  const cast = CASTS[scene];
  const { app, textures } = await start();
  return () => {
    const states = Array.from({ length: cast.count }, actors(cast));
    const sprites = states.map(({ x, y, scale }) =>
      app.stage.addChild(new PIXI.Sprite({ texture: textures[0], x, y, scale, anchor: 0.5 })),
    );
    return play(app, cast, sprites, states, (pan, frame) => {
      if (cast.isWorld) for (let i = 0; i < cast.count; i++) sprites[i].visible = isInView(states[i], pan);
      if (cast.isSorted) for (const sprite of sprites) sprite.zIndex = sprite.y;
      if (cast.isAnimated)
        for (let i = 0; i < cast.count; i++) sprites[i].texture = textures[frameOf(states[i], frame)];
    });
  };
};

export const pixiParticles: Setup = async (scene) => {
  const cast = CASTS[scene];
  const { app, textures } = await start();
  return () => {
    const states = Array.from({ length: cast.count }, actors(cast));
    const particles = states.map(
      ({ x, y, scale }) =>
        new PIXI.Particle({ texture: textures[0], x, y, scaleX: scale, scaleY: scale, anchorX: 0.5, anchorY: 0.5 }),
    );
    const isReordered = Boolean(cast.isSorted || cast.isWorld);
    const dynamicProperties = {
      position: true,
      rotation: !cast.isAnimated,
      uvs: Boolean(cast.isAnimated),
      vertex: isReordered,
    };
    const container = app.stage.addChild(
      new PIXI.ParticleContainer({ texture: textures[0], dynamicProperties, particles: [...particles] }),
    );
    container.update();
    return play(app, cast, particles, states, (pan, frame) => {
      if (cast.isWorld) container.particleChildren = particles.filter((_, i) => isInView(states[i], pan));
      if (cast.isWorld) container.update();
      if (cast.isSorted) container.particleChildren.sort((a, b) => a.y - b.y);
      if (cast.isAnimated)
        for (let i = 0; i < cast.count; i++) particles[i].texture = textures[frameOf(states[i], frame)];
    });
  };
};
