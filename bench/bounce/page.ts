import { Camera, createGame, createImage, createTarget, Environment, Pipeline, Sprite, Transform } from 'gloam';
import { BounceLight, bouncePlugin } from 'gloam/bounce';
import { mount } from 'gloam/browser';
import { VIEW, type Scene } from './scenes.ts';

export type Quality = 'low' | 'medium' | 'high';

export interface Measure {
  /** The light on a white floor, as red, green, blue and alpha for each pixel from the bottom left. */
  readonly light: number[];
  readonly passes: number;
  readonly memoryMB: number;
  readonly frameMs: number;
  readonly stillMs: number;
}

const image = createImage(1, 1);
let allocated = 0;

// Every float target is 8 bytes a texel, and every depth buffer 4.
const { prototype } = WebGL2RenderingContext;
const allocate = prototype.texImage2D as (...args: unknown[]) => void;
prototype.texImage2D = function (this: WebGL2RenderingContext, ...args: unknown[]) {
  const bytes = args[2] === this.RGBA16F ? 8 : args[2] === this.DEPTH24_STENCIL8 ? 4 : 0;
  if (bytes > 0) allocated += bytes * Number(args[3]) * Number(args[4]);
  allocate.apply(this, args);
};

/** With `isRestless`, something unseen changes on each frame, so that the light is never left as it is. */
async function measure(
  scene: Scene,
  quality: Quality,
  bounce: number,
  frames: number,
  isRestless = false,
): Promise<Measure> {
  const game = createGame({ width: VIEW, height: VIEW, plugins: [bouncePlugin] });
  const { world } = game;
  const target = createTarget({ width: VIEW, height: VIEW, format: 'rgba16f' });
  const sky = [...(scene.sky ?? [0, 0, 0]), 1] as const;
  const camera = world.spawn(Camera({ target }), BounceLight({ walls: [1], quality, bounce, sky, lamps: 0 }));
  world.spawn(Camera({ layers: [9] }), Environment({ ambient: '#000' }));
  world.spawn(Sprite({ image, width: VIEW, height: VIEW }));
  for (const {
    edges: [left, bottom, right, top],
    color,
    shines,
  } of scene.boxes) {
    const size = { width: right - left, height: top - bottom };
    world.spawn(
      Transform({ x: left, y: bottom }),
      Sprite({ image, ...size, anchor: [0, 0], tint: color, lit: !shines, layer: shines ? 2 : 1 }),
    );
  }
  let light: Float32Array = new Float32Array();
  world
    .resource(Pipeline)
    .insert(
      { name: 'read', scope: 'frame', run: (pass) => pass.read(target, (data) => (light = data)) },
      { after: 'gui' },
    );
  const view = await mount(game, document.body, { run: false });
  allocated = -VIEW * VIEW * 8;
  const times = Array.from({ length: frames }, (_, frame) => {
    if (isRestless) world.set(camera, BounceLight, { sky: [frame % 2, 0, 0] });
    const start = performance.now();
    view.frame(0);
    return performance.now() - start;
  });
  const passes = view.stats.draws;
  game.destroy();
  const least = (some: number[]): number => Math.min(...some);
  return {
    light: [...light],
    passes,
    memoryMB: allocated / 1e6,
    frameMs: least(times.slice(0, 12)),
    stillMs: least(times.slice(-3)),
  };
}

export type Measurer = typeof measure;
Object.assign(window, { measure });
