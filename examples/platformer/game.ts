import { blur, createGame, prepareShaders, switchScene, TouchStick, type Game } from 'gloam';
import { flash } from '../effects.ts';
import { collectCoins } from './coins.ts';
import { flicker } from './flicker.ts';
import { animateHero, controlHero } from './hero.ts';
import { cave, depths, pause, title, Touchscreen } from './scenes.ts';
import { loadSettings } from './settings.ts';
import { sound, SOUNDS } from './sounds.ts';

/** The whole game, at its title screen. It touches no DOM, so a test can play it in Node. */
export async function createCave(assets = '', hasTouch = false): Promise<Game> {
  const game = createGame({
    width: 480,
    height: 270,
    filtering: 'nearest',
    gravity: [0, -900],
    collisionGroups: ['hero', 'coin'],
    assets,
    systems: [controlHero, animateHero, collectCoins, flicker, flash],
    plugins: [cave, depths, pause],
  });
  const { world } = game;
  await loadSettings(world);
  world.setResource(Touchscreen, { hasTouch });
  await game.assets.loadAll(SOUNDS);
  sound(world, 'music', { loop: true, group: 'music', gain: 0.5, fadeIn: 2 });
  // These first appear after the title screen, and are compiled along with it.
  prepareShaders(world, blur(), TouchStick());
  await switchScene(world, title);
  return game;
}
