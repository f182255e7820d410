// Phaser's SpriteGPULayer moves its members by formulas in the vertex shader. The game cannot read where they are, and
// they cannot be sorted, but where a scene's motion is such a formula it draws the same picture.
import type Phaser from 'phaser';
import { DT, HEIGHT, WIDTH, type Setup } from '../contender.ts';
import { startPhaser } from '../phaser.ts';
import { actors, CASTS, FPS, FRAMES, panOf, type Actor } from './cast.ts';
import { addSheet } from './phaser.ts';

type Member = Partial<Phaser.Types.GameObjects.SpriteGPULayer.Member>;

const FRAME_MS = DT * 1000;

/** To and fro between 0 and `side`. */
function bounce(start: number, speed: number, side: number): Member['x'] {
  const duration = (1000 * side) / Math.abs(speed);
  return {
    ease: 'Linear',
    amplitude: side,
    duration,
    delay: -duration * (speed > 0 ? start / side : 2 - start / side),
  };
}

export const phaserLayer: Setup = async (name) => {
  const cast = CASTS[name];
  const { scene, canvas, step } = await startPhaser();
  return () => {
    addSheet(scene);
    const layer = scene.add.spriteGPULayer('sheet', cast.count);
    const frames = Array.from({ length: FRAMES }, (_, i) => i);
    layer.setAnimations([{ name: 'loop', frames, duration: (1000 * FRAMES) / FPS }]);
    const memberOf = ({ x, y, vx, vy, spin, scale, phase }: Actor): Member => {
      const member: Member = { frame: 0, x, y, scaleX: scale, scaleY: scale };
      if (cast.isWorld) return member;
      member.creationTime = layer.timeElapsed + FRAME_MS;
      member.x = bounce(x, vx, WIDTH);
      member.y = bounce(y, vy, HEIGHT);
      if (cast.isAnimated) member.animation = { base: 'loop', delay: (-1000 * phase) / FPS - FRAME_MS };
      else member.rotation = { ease: 'Linear', amplitude: spin, duration: 1000, loop: false };
      return member;
    };
    const next = actors(cast);
    for (let i = 0; i < cast.count; i++) layer.addMember(memberOf(next()));
    let [frame, oldest] = [0, 0];
    return {
      canvas,
      frame() {
        for (let i = 0; i < (cast.churn ?? 0); i++, oldest = (oldest + 1) % cast.count)
          layer.editMember(oldest, memberOf(next()));
        const pan = panOf(cast, frame++);
        scene.cameras.main.setScroll(pan, pan);
        step();
      },
    };
  };
};
