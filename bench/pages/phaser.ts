import type Phaser from 'phaser';
import { DT, HEIGHT, WIDTH } from './contender.ts';

/** A Phaser game whose own loop is stopped, with a function that runs one frame of it. */
export async function startPhaser(
  render: Phaser.Types.Core.RenderConfig = {},
  physics?: Phaser.Types.Core.PhysicsConfig,
): Promise<{ scene: Phaser.Scene; canvas: HTMLCanvasElement; step: () => void }> {
  const { Game, WEBGL } = await import('phaser');
  const scene = await new Promise<Phaser.Scene>((resolve) => {
    const settings = { type: WEBGL, width: WIDTH, height: HEIGHT, banner: false, audio: { noAudio: true } };
    const create = function (this: Phaser.Scene): void {
      resolve(this);
    };
    void new Game({ ...settings, physics, render: { antialiasGL: false, ...render }, scene: { create } });
  });
  const { game } = scene;
  await new Promise((resolve) => setTimeout(resolve, 100));
  game.loop.sleep();
  let time = 0;
  return { scene, canvas: game.canvas, step: () => game.step((time += DT * 1000), DT * 1000) };
}
