import { Camera, createGame, createImage, defineComponent, defineSystem, Random, Sprite, Transform } from 'gloam';
import { mount } from 'gloam/browser';
import { canvasOf, DT, HEIGHT, WIDTH, type Setup } from './contender.ts';
import { startPhaser } from './phaser.ts';

const COUNT = 50_000;
const SIDE = 4;
const PIXELS = Uint8ClampedArray.from(
  { length: SIDE * SIDE * 4 },
  (_, i) => [90 + (i >> 4) * 55, 60 + ((i >> 2) % SIDE) * 60, 120, 255][i % 4],
);

/** In screen terms, with y down. */
function movers(): { x: number; y: number; vx: number; vy: number; spin: number; scale: number }[] {
  const random = new Random(1);
  return Array.from({ length: COUNT }, () => ({
    x: random.range(0, WIDTH),
    y: random.range(0, HEIGHT),
    vx: random.range(-60, 60),
    vy: random.range(-60, 60),
    spin: random.range(-3, 3),
    scale: random.range(0.5, 1),
  }));
}

export const gloam: Setup = async () => {
  const Mover = defineComponent('Mover', { vx: 0, vy: 0, spin: 0 });
  const move = defineSystem({
    name: 'move',
    phase: 'fixed',
    run(world, dt) {
      const { x, y, rotation } = world.columns(Transform);
      const { vx, vy, spin } = world.columns(Mover);
      const { rows } = world.query(Transform, Mover);
      for (let i = 0; i < rows.length; i++) {
        const row = rows[i];
        x[row] += vx[row] * dt;
        y[row] += vy[row] * dt;
        rotation[row] += spin[row] * dt;
        if (x[row] < 0 || x[row] > WIDTH) vx[row] = -vx[row];
        if (y[row] > 0 || y[row] < -HEIGHT) vy[row] = -vy[row];
      }
    },
  });
  const game = createGame({ width: WIDTH, height: HEIGHT, systems: [move] });
  const { canvas, frame } = await mount(game, document.body, { run: false });
  return () => {
    const image = createImage(SIDE, SIDE, PIXELS);
    game.world.spawn(Camera(), Transform({ x: WIDTH / 2, y: -HEIGHT / 2 }));
    for (const { x, y, vx, vy, spin, scale } of movers()) {
      game.world.spawn(
        Transform({ x, y: -y, scaleX: scale, scaleY: scale }),
        Sprite({ image }),
        Mover({ vx, vy: -vy, spin: -spin }),
      );
    }
    return { canvas, frame: () => frame(DT) };
  };
};

/** The peers draw and then move, because Gloam's interpolation shows the start of a tick that has just ended. */
function moveAll(sprites: { x: number; y: number; rotation: number }[], states: ReturnType<typeof movers>): void {
  for (let i = 0; i < COUNT; i++) {
    const sprite = sprites[i];
    const state = states[i];
    const x = (sprite.x += state.vx * DT);
    const y = (sprite.y += state.vy * DT);
    sprite.rotation += state.spin * DT;
    if (x < 0 || x > WIDTH) state.vx = -state.vx;
    if (y < 0 || y > HEIGHT) state.vy = -state.vy;
  }
}

export const phaser: Setup = async () => {
  const { scene, canvas, step } = await startPhaser();
  return () => {
    // Phaser would otherwise wrap so small a texture, and blend its opposite edges.
    const { CLAMP_TO_EDGE } = WebGLRenderingContext;
    scene.textures.addCanvas('dot', canvasOf(SIDE, SIDE, PIXELS))?.setWrap(CLAMP_TO_EDGE, CLAMP_TO_EDGE);
    const states = movers();
    // Images, which are lighter than Phaser's animated sprites.
    const sprites = states.map(({ x, y, scale }) => scene.add.image(x, y, 'dot').setScale(scale));
    return {
      canvas,
      frame() {
        step();
        moveAll(sprites, states);
      },
    };
  };
};

export const pixi: Setup = async () => {
  const PIXI = await import('pixi.js');
  const app = new PIXI.Application();
  await app.init({ width: WIDTH, height: HEIGHT, preference: 'webgl', autoStart: false, antialias: false });
  document.body.append(app.canvas);
  return () => {
    const texture = PIXI.Texture.from(canvasOf(SIDE, SIDE, PIXELS));
    const states = movers();
    const sprites = states.map(({ x, y, scale }) =>
      app.stage.addChild(new PIXI.Sprite({ texture, x, y, scale, anchor: 0.5 })),
    );
    return {
      canvas: app.canvas,
      frame() {
        app.render();
        moveAll(sprites, states);
      },
    };
  };
};
