import { Camera, createGame, defineScene, Environment, Flipbook, Light, Sprite, switchScene, Transform } from 'gloam';
import type { Game, GameOptions } from 'gloam';
import { Lantern, steerLantern } from './lantern.ts';
import { gatherSparks, Spark } from './spark.ts';

export const options: GameOptions = {
  width: 320,
  height: 180,
  filtering: 'nearest',
  systems: [steerLantern, gatherSparks],
};

/** The level. It touches no DOM, so tests and stories can use it too. */
export const meadow = defineScene({
  name: 'meadow',
  owns: 'its-own',
  assets: { art: 'art.json' },
  enter({ world, assets: { art } }) {
    world.spawn(Camera());
    world.spawn(Environment({ ambient: '#3c3f66' }));
    world.spawn(Transform({ z: -1 }), Sprite({ image: art.frame('floor'), fill: 'repeat', width: 960, height: 960 }));
    world.spawn(
      Lantern(),
      Sprite({ image: art.frame('lantern'), lit: false }),
      Light({ color: '#ffb060', radius: 90, height: 20, power: 2 }),
    );
    for (const [x, y] of [
      [80, 0],
      [-110, 50],
      [-40, -60],
    ]) {
      world.spawn(
        Spark(),
        Transform({ x, y }),
        Sprite({ lit: false }),
        Flipbook({ animation: art.animation('spark', { fps: 4 }) }),
        Light({ color: '#70d8ff', radius: 40, height: 12 }),
      );
    }
  },
});

/** `assets` is the folder that files are loaded from. In a page, they lie beside it. */
export async function createSparks(assets = ''): Promise<Game> {
  const game = createGame({ ...options, assets });
  await switchScene(game.world, meadow);
  return game;
}
