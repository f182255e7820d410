import { createGame, switchScene, type Game, type GameOptions } from 'gloam';
import { animateHero, controlHero } from './hero.ts';
import { showScore, spawnTouchControls } from './hud.ts';
import { level, playAgain } from './level.ts';
import { touchThings } from './rules.ts';

export const options: GameOptions = {
  width: 320,
  height: 180,
  filtering: 'nearest',
  gravity: [0, -900],
  systems: [controlHero, touchThings, playAgain, animateHero, showScore],
};

/** Systems ask for these actions by name, whichever key, pad or finger gives them. */
export const controls = {
  run: {
    negative: ['ArrowLeft', 'KeyA', 'GamepadLeft', 'GamepadLeftStickLeft', 'TouchStickLeft'],
    positive: ['ArrowRight', 'KeyD', 'GamepadRight', 'GamepadLeftStickRight', 'TouchStickRight'],
  },
  jump: ['Space', 'ArrowUp', 'KeyW', 'GamepadA', 'TouchJump'],
  drop: ['ArrowDown', 'KeyS', 'GamepadDown', 'GamepadLeftStickDown', 'TouchStickDown'],
};

/** `assets` is the folder that files are loaded from. In a page, they lie beside it. */
export async function createMyGame(assets = '', hasTouch = false): Promise<Game> {
  const game = createGame({ ...options, assets });
  game.input.bind(controls);
  if (hasTouch) spawnTouchControls(game.world);
  await switchScene(game.world, level);
  return game;
}
