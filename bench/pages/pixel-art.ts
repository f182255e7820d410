// 20,000 snapped, y-sorted, animated walkers. Each has a bag as its child, and a tenth of them fade.
import { Camera, createAnimation, createGame, createImage, defineComponent, defineSystem, Flipbook } from 'gloam';
import { Sprite, Transform } from 'gloam';
import { mount } from 'gloam/browser';
import { DT, HEIGHT, WIDTH, type Setup } from './contender.ts';
import { startPhaser } from './phaser.ts';
import { actors, FPS, FRAMES, moveAll, PITCH, regionOf, SHEET } from './sprites/cast.ts';
import { addAnimated, addSheet } from './sprites/phaser.ts';

const COUNT = 20_000;
const FADE_EVERY = 10;
const BAG_OFFSET = 3;
const BAG_FRAME = 3;

const crowd = () => Array.from({ length: COUNT }, actors({ count: COUNT, isAnimated: true }));
/** From 1 down to 0 in a second, and again. */
const fadeAt = (frame: number, offset: number): number => 1 - ((frame + offset) % 60) / 60;

const Walker = defineComponent('Walker', { vx: 0, vy: 0 });
const Fading = defineComponent('Fading', { offset: 0 });

const walk = defineSystem({
  name: 'walk',
  phase: 'fixed',
  run(world, dt) {
    world.each([Transform, Walker], (place, walker) => {
      place.x += walker.vx * dt;
      place.y += walker.vy * dt;
      if (place.x < 0 || place.x > WIDTH) walker.vx = -walker.vx;
      if (place.y > 0 || place.y < -HEIGHT) walker.vy = -walker.vy;
    });
  },
});

const fade = defineSystem({
  name: 'fade',
  phase: 'update',
  run(world) {
    world.each([Sprite, Fading], (sprite, fading) => {
      sprite.alpha = fadeAt(world.time.frame, fading.offset);
    });
  },
});

export const gloam: Setup = async () => {
  const game = createGame({ width: WIDTH, height: HEIGHT, filtering: 'nearest', systems: [walk, fade] });
  const { world } = game;
  const { canvas, frame } = await mount(game, document.body, { run: false });
  return () => {
    const sheet = createImage(PITCH * FRAMES, PITCH, SHEET);
    const frames = Array.from({ length: FRAMES }, (_, i) => sheet.crop(regionOf(i)));
    const animation = createAnimation(frames, { fps: FPS });
    world.spawn(Camera({ snap: true }), Transform({ x: WIDTH / 2, y: -HEIGHT / 2 }));
    crowd().forEach(({ x, y, vx, vy, phase }, i) => {
      const parent = world.spawn(
        Transform({ x, y: -y }),
        Sprite({ ySort: true }),
        Flipbook({ animation, cursor: phase / FRAMES }),
        Walker({ vx, vy: -vy }),
      );
      world.spawn(Transform({ parent, x: BAG_OFFSET }), Sprite({ image: frames[BAG_FRAME], ySort: true }));
      if (i % FADE_EVERY === 0) world.add(parent, Fading({ offset: i / FADE_EVERY }));
    });
    return { canvas, frame: () => frame(DT) };
  };
};

/** A walker and its bag share a container, or else the game moves each bag by hand. */
const phaserWith =
  (hasContainers: boolean): Setup =>
  async () => {
    const { scene, canvas, step } = await startPhaser({ pixelArt: true });
    return () => {
      addSheet(scene);
      const states = crowd();
      const bodies = states.map((state) => addAnimated(scene, hasContainers ? { ...state, x: 0, y: 0 } : state));
      const bags = states.map(() => scene.add.image(BAG_OFFSET, 0, 'sheet', BAG_FRAME));
      // A container takes its children off the scene's list one by one, which is quick only once that is empty.
      if (hasContainers) scene.children.removeAll();
      const walkers = hasContainers
        ? states.map(({ x, y }, i) => scene.add.container(x, y, [bodies[i], bags[i]]))
        : bodies;
      let frame = 0;
      return {
        canvas,
        frame() {
          frame++;
          for (let i = 0; i < COUNT; i++) {
            const { x, y } = walkers[i];
            // Gloam orders by the snapped height, and then by age.
            const depth = (walkers[i].depth = Math.round(y) + i / COUNT);
            if (!hasContainers) bags[i].setPosition(x + BAG_OFFSET, y).depth = depth + 0.5 / COUNT;
          }
          for (let i = 0; i < COUNT; i += FADE_EVERY) bodies[i].alpha = fadeAt(frame, i / FADE_EVERY);
          step();
          moveAll(walkers, states);
        },
      };
    };
  };

export const phaser = phaserWith(false);
export const phaserContainers = phaserWith(true);
