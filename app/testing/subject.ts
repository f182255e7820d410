import { refuse } from '../../src/errors.ts';
import { gameOf, type Game } from '../game.ts';

/** The kit's calls take a game, or just its world. */
export function checkSubject(call: string, subject: unknown): Game {
  return gameOf(subject) ?? refuse(`What ${call} is given`, 'a game or a world', subject);
}
