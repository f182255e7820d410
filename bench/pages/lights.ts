import { Camera, createGame, createImage, defineSystem, Environment, Light, Random, Sprite, Transform } from 'gloam';
import { withTextures } from 'gloam';
import { mount } from 'gloam/browser';
import { canvasOf, DT, HEIGHT, WIDTH, type Setup } from './contender.ts';
import { startPhaser } from './phaser.ts';

const COUNT = 64;
/** A light reaches 3% of the scene. */
const REACH = Math.sqrt((0.03 * WIDTH * HEIGHT) / Math.PI);
const LIGHT_HEIGHT = 20;
const AMBIENT = 0x333340;
/** Gloam's falloff is the square of Phaser's. Lights this much wider look the same, and cost Gloam more. */
const WIDER = 1.22;

const pixels = (colorAt: (x: number, y: number) => number[]): Uint8ClampedArray<ArrayBuffer> =>
  Uint8ClampedArray.from(
    Array.from({ length: WIDTH * HEIGHT }, (_, i) => [...colorAt(i % WIDTH, Math.floor(i / WIDTH)), 255]).flat(),
  );
const cobbles = (): Uint8ClampedArray<ArrayBuffer> =>
  pixels((x, y) => (((x >> 4) + (y >> 4)) % 2 ? [190, 170, 150] : [150, 160, 170]));
const bumps = (): Uint8ClampedArray<ArrayBuffer> =>
  pixels((x, y) => {
    const normal = [((x % 16) - 7.5) / 12, (7.5 - (y % 16)) / 12, 1];
    return normal.map((part) => 127.5 + (127.5 * part) / Math.hypot(...normal));
  });

/** In screen terms, with y down. Each goes round a small circle. */
function lamps(): { color: number; at(time: number): [x: number, y: number] }[] {
  const random = new Random(1);
  return Array.from({ length: COUNT }, () => {
    const [x, y, phase] = [random.range(30, WIDTH - 30), random.range(30, HEIGHT - 30), random.range(0, 7)];
    const color = random.pick([0xff8030, 0x3080ff, 0x40ff70, 0xffe0a0]);
    return { color, at: (time) => [x + 25 * Math.cos(phase + time), y + 25 * Math.sin(phase + time)] };
  });
}

export const gloam: Setup = async () => {
  const all = lamps();
  const move = defineSystem({
    name: 'move',
    phase: 'update',
    run(world) {
      const { x, y } = world.columns(Transform);
      world.query(Light).rows.forEach((row, i) => {
        const [left, down] = all[i].at(world.time.elapsed);
        x[row] = left - WIDTH / 2;
        y[row] = HEIGHT / 2 - down;
      });
    },
  });
  const game = createGame({ width: WIDTH, height: HEIGHT, systems: [move] });
  const { canvas, frame } = await mount(game, document.body, { run: false });
  return () => {
    const image = withTextures(createImage(WIDTH, HEIGHT, cobbles()), { normal: createImage(WIDTH, HEIGHT, bumps()) });
    game.world.spawn(Camera(), Environment({ ambient: AMBIENT }), Sprite({ image }));
    for (const { color } of all)
      game.world.spawn(Light({ color, radius: REACH * WIDER, height: LIGHT_HEIGHT, power: 1.05 }));
    return { canvas, frame: () => frame(DT) };
  };
};

export const phaser: Setup = async () => {
  const { scene, canvas, step } = await startPhaser({ maxLights: COUNT });
  return () => {
    scene.textures
      .addCanvas('floor', canvasOf(WIDTH, HEIGHT, cobbles()))
      ?.setDataSource(canvasOf(WIDTH, HEIGHT, bumps()));
    scene.add.image(WIDTH / 2, HEIGHT / 2, 'floor').setLighting(true);
    scene.lights.enable().setAmbientColor(AMBIENT);
    // Phaser's radius counts the height too.
    const radius = Math.hypot(REACH, LIGHT_HEIGHT);
    const all = lamps();
    const lights = all.map(({ color }) =>
      scene.lights.addLight(0, 0, radius, color, (radius / REACH) ** 2, LIGHT_HEIGHT),
    );
    let time = 0;
    return {
      canvas,
      frame() {
        time += DT;
        lights.forEach((light, i) => light.setPosition(...all[i].at(time)));
        step();
      },
    };
  };
};
