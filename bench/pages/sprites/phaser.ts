import type Phaser from 'phaser';
import { canvasOf, type Setup } from '../contender.ts';
import { startPhaser } from '../phaser.ts';
import {
  actors,
  CASTS,
  FPS,
  FRAMES,
  isInView,
  moveAll,
  panOf,
  PITCH,
  regionOf,
  SHEET,
  SIDE,
  type Actor,
} from './cast.ts';

type Image = Phaser.GameObjects.Image;

export function addSheet(scene: Phaser.Scene): void {
  const texture = scene.textures.addCanvas('sheet', canvasOf(PITCH * FRAMES, PITCH, SHEET));
  for (let i = 0; i < FRAMES; i++) texture?.add(i, 0, regionOf(i).x, regionOf(i).y, SIDE, SIDE);
  const frames = Array.from({ length: FRAMES }, (_, frame) => ({ key: 'sheet', frame }));
  scene.anims.create({ key: 'loop', frames, frameRate: FPS, repeat: -1 });
}

export function addAnimated(scene: Phaser.Scene, { x, y, phase }: Actor): Phaser.GameObjects.Sprite {
  const sprite = scene.add.sprite(x, y, 'sheet').play({ key: 'loop', startFrame: Math.floor(phase) });
  sprite.anims.accumulator = ((phase % 1) * 1000) / FPS;
  return sprite;
}

/** An old sprite is destroyed, goes back to a Group, or is reused on the spot. */
const setUp =
  (churn: 'destroy' | 'group' | 'reuse'): Setup =>
  async (name) => {
    const cast = CASTS[name];
    const { scene, canvas, step } = await startPhaser();
    return () => {
      addSheet(scene);
      const group =
        churn === 'group' ? scene.add.group({ classType: scene.make.image({}, false).constructor }) : undefined;
      // Images are lighter than Phaser's animated sprites, so those are used only where they must be.
      const spawn = (actor: Actor): Image => {
        const { x, y, scale } = actor;
        if (group) return group.get(x, y, 'sheet', 0).setActive(true).setVisible(true).setScale(scale).setRotation(0);
        return (cast.isAnimated ? addAnimated(scene, actor) : scene.add.image(x, y, 'sheet', 0)).setScale(scale);
      };
      const next = actors(cast);
      const states = Array.from({ length: cast.count }, next);
      const sprites = states.map(spawn);
      let [frame, oldest] = [0, 0];
      return {
        canvas,
        frame() {
          for (let i = 0; i < (cast.churn ?? 0); i++, oldest = (oldest + 1) % cast.count) {
            const state = (states[oldest] = next());
            if (churn === 'reuse') sprites[oldest].setPosition(state.x, state.y).setScale(state.scale).setRotation(0);
            else {
              if (group) group.killAndHide(sprites[oldest]);
              else sprites[oldest].destroy();
              sprites[oldest] = spawn(state);
            }
          }
          const pan = panOf(cast, frame++);
          scene.cameras.main.setScroll(pan, pan);
          if (cast.isWorld) for (let i = 0; i < cast.count; i++) sprites[i].visible = isInView(states[i], pan);
          if (cast.isSorted) for (const sprite of sprites) sprite.depth = sprite.y;
          step();
          if (!cast.isWorld) moveAll(sprites, states);
        },
      };
    };
  };

export const phaser = setUp('destroy');
export const phaserGroup = setUp('group');
export const phaserReusing = setUp('reuse');
