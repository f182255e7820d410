// 50,000 alive: a stream of 25,000 a second that lives for 2 s, falls, shrinks and fades.
import { Camera, createEffect, createGame, createImage, countParticles, Particles, Random } from 'gloam';
import { mount } from 'gloam/browser';
import { DT, HEIGHT, WIDTH, type Setup } from './contender.ts';
import { startPhaser } from './phaser.ts';
import { FRAMES, PITCH, regionOf, SHEET } from './sprites/cast.ts';
import { addSheet } from './sprites/phaser.ts';

const LIFE = 2;
const PER_FRAME = 417;

function checkCount(count: number): void {
  if (Math.abs(count - 50_000) > 1000) throw new Error(`${count} particles are alive, and not 50,000.`);
}

export const gloam: Setup = async () => {
  const game = createGame({ width: WIDTH, height: HEIGHT });
  const { canvas, frame } = await mount(game, document.body, { run: false });
  return () => {
    const image = createImage(PITCH * FRAMES, PITCH, SHEET).crop(regionOf(0));
    const emitter = {
      image,
      shape: 'box',
      width: 400,
      height: 120,
      rate: PER_FRAME / DT,
      max: 60_000,
      life: LIFE,
    } as const;
    const effect = createEffect({
      emitters: [{ ...emitter, speed: [10, 50], sizeOverLife: [1, 0.5], alphaOverLife: [1, 0] }],
      modifiers: [{ type: 'acceleration', by: [0, -10] }],
    });
    const entity = game.world.spawn(Camera(), Particles({ effect }));
    game.tick(LIFE / DT);
    checkCount(countParticles(game.world, entity));
    return { canvas, frame: () => frame(DT) };
  };
};

export const phaser: Setup = async () => {
  const { scene, canvas, step } = await startPhaser();
  const { Geom } = await import('phaser');
  return () => {
    addSheet(scene);
    const emitter = scene.add.particles(WIDTH / 2, HEIGHT / 2, 'sheet', {
      frame: 0,
      emitZone: { type: 'random', source: new Geom.Rectangle(-200, -60, 400, 120) } as never,
      quantity: PER_FRAME,
      lifespan: LIFE * 1000,
      speed: { min: 10, max: 50 },
      scale: { start: 1, end: 0.5 },
      alpha: { start: 1, end: 0 },
      gravityY: 10,
      reserve: 51_000,
    });
    emitter.fastForward(LIFE * 1000, DT * 1000);
    checkCount(emitter.getAliveParticleCount());
    return { canvas, frame: step };
  };
};

/** Each member repeats one life for ever, where the other engines draw new random numbers for every particle. */
export const phaserLayer: Setup = async () => {
  const { scene, canvas, step } = await startPhaser();
  return () => {
    addSheet(scene);
    const count = Math.round((PER_FRAME * LIFE) / DT);
    const layer = scene.add.spriteGPULayer('sheet', count);
    layer.gravity = 10;
    const random = new Random(1);
    for (let i = 0; i < count; i++) {
      const life = { ease: 'Linear', duration: LIFE * 1000, delay: (i / count) * LIFE * 1000, yoyo: false };
      const [angle, speed] = [random.range(0, 2 * Math.PI), random.range(10, 50)];
      const scale = { ...life, base: 1, amplitude: -0.5 };
      layer.addMember({
        frame: 0,
        x: { ...life, base: WIDTH / 2 + random.range(-200, 200), amplitude: Math.cos(angle) * speed * LIFE },
        y: {
          ...life,
          base: HEIGHT / 2 + random.range(-60, 60),
          ease: 'Gravity',
          velocity: Math.round(Math.sin(angle) * speed),
        },
        scaleX: scale,
        scaleY: scale,
        alpha: { ...life, base: 1, amplitude: -1 },
      });
    }
    return { canvas, frame: step };
  };
};
