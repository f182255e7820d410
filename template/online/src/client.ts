// The game as a player sees it. The lanterns and the sparks come from the server.
import { Camera, createGame, Environment, Sprite, Transform, type Game } from 'gloam';
import { online } from './rules.ts';

/** `assets` is the folder that files are loaded from. In a page, they lie beside it. */
export async function createClient(assets = ''): Promise<Game> {
  const game = createGame({ width: 320, height: 180, filtering: 'nearest', assets, plugins: [online] });
  const { world } = game;
  const art = await game.assets.load('art.json');
  game.input.bind({
    x: { negative: ['ArrowLeft', 'KeyA'], positive: ['ArrowRight', 'KeyD'] },
    y: { negative: ['ArrowDown', 'KeyS'], positive: ['ArrowUp', 'KeyW'] },
  });
  world.spawn(Camera());
  world.spawn(Environment({ ambient: '#3c3f66' }));
  world.spawn(Transform({ z: -1 }), Sprite({ image: art.frame('floor'), fill: 'repeat', width: 960, height: 960 }));
  return game;
}
