// A small online game for the tests: walkers among walls.
import * as G from 'gloam';
import * as N from 'gloam/net';
import { createTestMap, createTestSound, createTestTiles } from 'gloam/testing';

export const SPEED = 120;
export const beep = createTestSound('beep');
export const tiles = createTestTiles();
export const maze = createTestMap(
  ['##########', '#........#', '#..##....#', '#..##..#.#', '#........#', '#.#...#..#', '#........#', '##########'],
  tiles,
);

export const walk = G.defineSystem({
  name: 'walk',
  phase: 'fixed',
  run(world) {
    world.each([N.Controlled, G.CollisionObject], (_, body, player) => {
      const input = N.inputOf(world, player);
      body.vx = input.axis('x') * SPEED;
      body.vy = input.axis('y') * SPEED;
    });
  },
});

export const walker = (x = 24, y = -24) => [
  G.Transform({ x, y }),
  G.CharacterController({ mode: 'top-down' }),
  G.CollisionObject({ shape: G.circle(5) }),
];

export const BINDINGS = {
  x: { negative: ['KeyA'], positive: ['KeyD'] },
  y: { negative: ['KeyS'], positive: ['KeyW'] },
  fire: ['Space'],
};

export function defineTestGame({ components = [], definitions, ...options } = {}) {
  return N.defineOnlineGame({
    name: 'test',
    actions: Object.keys(BINDINGS),
    predict: [walk],
    components: [G.CollisionObject, G.CharacterController, G.Tilemap, ...components],
    definitions: { maze, beep, ...definitions },
    ...options,
  });
}

export function createClient(online, options = {}) {
  const game = G.createGame({ assets: 'assets/files', plugins: [online], ...options });
  game.input.bind(BINDINGS);
  game.world.spawn(G.Camera());
  return game;
}

/** `body` gives the parts of each player, by their number. */
export function createServer(online, { body = () => walker(), ...options } = {}) {
  const game = G.createGame({ assets: 'assets/files', plugins: [online], ...options });
  let count = 0;
  game.world.on(N.PlayerJoined, ({ player }) => body(count++).forEach((part) => game.world.add(player, part)));
  return game;
}

/** A room with a round trip of 100 ms. */
export function openRoom({ game: definition, server: serverOptions, ...conditions } = {}) {
  const online = defineTestGame(definition);
  const server = createServer(online, serverOptions);
  const network = N.createTestNetwork(server, { latency: 0.05, ...conditions });
  async function join(sessionOptions = {}, gameOptions = {}) {
    const client = await network.join(createClient(online, gameOptions), sessionOptions);
    return Object.assign(client, { world: client.game.world, input: client.game.input });
  }
  return { online, server, world: server.world, network, join, tick: network.tick };
}

export const placeOf = (world, entity) => {
  const { x, y } = world.get(entity, G.Transform);
  return { x, y };
};
