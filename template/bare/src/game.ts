import { Camera, createGame, Sprite, type Game, type GameOptions } from 'gloam';
import { Spin, spin } from './spin.ts';

export const options: GameOptions = { width: 640, height: 360, systems: [spin] };

/** It touches no DOM, so tests can use it too. `assets` is the folder that files are loaded from. */
export async function createMyGame(assets = ''): Promise<Game> {
  const game = createGame({ ...options, assets });
  const art = await game.assets.load('art.json');
  game.world.spawn(Camera({ clearColor: '#1c1836' }));
  game.world.spawn(Sprite({ image: art.frame('star') }), Spin());
  return game;
}
