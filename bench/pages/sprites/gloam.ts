import { Camera, createAnimation, createGame, createImage, defineComponent, defineSystem, Flipbook } from 'gloam';
import { Sprite, Static, Transform, type Entity } from 'gloam';
import { mount } from 'gloam/browser';
import { DT, HEIGHT, WIDTH, type Setup } from '../contender.ts';
import { actors, CASTS, FPS, FRAMES, panOf, PITCH, regionOf, SHEET, type Actor } from './cast.ts';

const Mover = defineComponent('Mover', { vx: 0, vy: 0, spin: 0 });

const move = defineSystem({
  name: 'move',
  phase: 'fixed',
  run(world, dt) {
    world.each([Transform, Mover], (place, mover) => {
      place.x += mover.vx * dt;
      place.y += mover.vy * dt;
      place.rotation += mover.spin * dt;
      if (place.x < 0 || place.x > WIDTH) mover.vx = -mover.vx;
      if (place.y > 0 || place.y < -HEIGHT) mover.vy = -mover.vy;
    });
  },
});

const moveByColumns = defineSystem({
  name: 'move',
  phase: 'fixed',
  run(world, dt) {
    const { x, y, rotation } = world.columns(Transform);
    const { vx, vy, spin } = world.columns(Mover);
    const { rows } = world.query(Mover);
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

/** The worst case for kept looks: every sprite's changes on every frame, though too little to show. */
const fade = defineSystem({
  name: 'fade',
  phase: 'update',
  run(world) {
    const alpha = 1 - (world.time.frame % 2) / 1000;
    world.each([Sprite], (sprite) => {
      sprite.alpha = alpha;
    });
  },
});

const setUp =
  ({ reuses = false, systems = [move] }): Setup =>
  async (scene) => {
    const cast = CASTS[scene];
    const game = createGame({ width: WIDTH, height: HEIGHT, systems });
    const { world } = game;
    const view = await mount(game, document.body, { run: false });
    return () => {
      const sheet = createImage(PITCH * FRAMES, PITCH, SHEET);
      const frames = Array.from({ length: FRAMES }, (_, i) => sheet.crop(regionOf(i)));
      const animation = createAnimation(frames, { fps: FPS });
      const sprite = Sprite({ image: frames[0], ySort: cast.isSorted });
      const spawn = ({ x, y, vx, vy, spin, scale, phase }: Actor): Entity => {
        const place = Transform({ x, y: -y, scaleX: scale, scaleY: scale });
        const motion = cast.isWorld ? Static() : Mover({ vx, vy: -vy, spin: -spin });
        if (!cast.isAnimated) return world.spawn(place, sprite, motion);
        return world.spawn(place, sprite, motion, Flipbook({ animation, cursor: phase / FRAMES }));
      };
      const transforms = world.columns(Transform);
      const { x, y, rotation } = transforms;
      const { vx, vy, spin } = world.columns(Mover);
      const reuse = (entity: Entity, actor: Actor): void => {
        const row = world.row(entity);
        x[row] = actor.x;
        y[row] = -actor.y;
        rotation[row] = 0;
        transforms.scaleX[row] = transforms.scaleY[row] = actor.scale;
        vx[row] = actor.vx;
        vy[row] = -actor.vy;
        spin[row] = -actor.spin;
      };
      const camera = world.row(world.spawn(Camera()));
      const next = actors(cast);
      const entities = Array.from({ length: cast.count }, () => spawn(next()));
      let [frame, oldest] = [0, 0];
      return {
        canvas: view.canvas,
        frame() {
          for (let i = 0; i < (cast.churn ?? 0); i++, oldest = (oldest + 1) % cast.count) {
            if (reuses) reuse(entities[oldest], next());
            else {
              world.despawn(entities[oldest]);
              entities[oldest] = spawn(next());
            }
          }
          x[camera] = WIDTH / 2 + panOf(cast, frame);
          y[camera] = -HEIGHT / 2 - panOf(cast, frame++);
          view.frame(DT);
        },
      };
    };
  };

export const gloam = setUp({});
export const gloamColumns = setUp({ systems: [moveByColumns] });
export const gloamReusing = setUp({ reuses: true });
export const gloamFading = setUp({ systems: [move, fade] });
