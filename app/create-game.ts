import { Game, type GameOptions } from './game.ts';
import { defaultPlugins } from './plugins.ts';

/** Makes a game with the default plugins. */
export function createGame(options: GameOptions = {}): Game {
  return new Game(options, defaultPlugins);
}
