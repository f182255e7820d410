import * as G from 'gloam';

export const Health = G.defineComponent('Health', { points: 10, most: 10 });
export const createField = () => G.createGame({ seed: 5, assets: 'assets/files' });

/** Enemies at random places that have walked about for one second. `kind` is 'dynamic' or 'character'. */
export async function createHorde(count, kind, side = 3000) {
  const game = createField();
  const { world } = game;
  const { random } = world;
  const art = await game.assets.load('cave/things.json');
  for (let i = 0; i < count; i++) {
    world.spawn(
      G.Transform({ x: random.range(0, side), y: random.range(0, side) }),
      G.Flipbook({ animation: art.animation('run'), cursor: random.next() }),
      G.CollisionObject({ type: 'dynamic', vx: random.range(-40, 40), vy: random.range(-40, 40) }),
      ...(kind === 'character' ? [G.CharacterController({ mode: 'top-down' })] : []),
      Health({ points: random.integer(1, 10) }),
    );
  }
  game.tick(60);
  return game;
}
