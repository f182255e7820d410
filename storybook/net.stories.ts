import {
  Camera,
  cos,
  createGame,
  createImage,
  defineSystem,
  drawCircle,
  sin,
  Sprite,
  startTimer,
  TICK,
  Transform,
} from 'gloam';
import { Controlled, createTestNetwork, defineOnlineGame, inputOf, PlayerJoined, Replicated } from 'gloam/net';
import { systemStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Online play' };

const image = createImage(12, 12);

const walk = defineSystem({
  name: 'walk',
  phase: 'fixed',
  run(world, dt) {
    world.each([Controlled, Transform], (_, place, player) => {
      place.x += inputOf(world, player).axis('x') * 100 * dt;
    });
  },
});

const online = defineOnlineGame({
  name: 'story',
  components: [Sprite],
  definitions: { image },
  actions: ['x'],
  predict: [walk],
});

/**
 * The arrow keys move the orange square, at a round trip of 300 ms. The rings are where the server has things. The
 * predicted player is ahead of its ring, and the interpolated blue square is behind its own.
 */
export const AheadAndBehind = systemStory(walk, {
  live: true,
  game: { ...SMALL, plugins: [online] },
  async build(game) {
    await buildRoom(game, '#779');
    const server = createGame({ plugins: [online] });
    const { world } = server;
    const moon = world.spawn(Replicated(), Sprite({ image, tint: '#6cf' }));
    world.on(PlayerJoined, ({ player }) => world.add(player, Sprite({ image, tint: '#fb6' })));
    game.onDestroy(() => server.destroy());
    game.input.bind({ x: { negative: ['ArrowLeft'], positive: ['ArrowRight'] } });
    const network = createTestNetwork(server, { latency: 0.15 });
    await network.join(game);

    const runServer = (): void => {
      const { elapsed } = world.time;
      world.set(moon, Transform, { x: 80 * cos(elapsed), y: 45 * sin(elapsed) });
      void network.tick();
      world.each([Replicated, Transform], (_, { x, y }) => drawCircle(game.world, [x, y], 10, '#fff'));
    };
    game.world.spawn(Camera());
    startTimer(game.world, TICK, { repeat: true, onFire: runServer });
  },
});
