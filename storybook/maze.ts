// The sets of the stories about curves and paths.
import * as G from 'gloam';
import { buildRoom, loadArt } from './set.ts';

const MAZE = [
  '########################',
  '#......#...............#',
  '#......#...............#',
  '#..##..#..#######..##..#',
  '#..##..#........#..##..#',
  '#..##..#........#......#',
  '#..##..######...#......#',
  '#..##...........#...####',
  '#..##...........#......#',
  '#..##############......#',
  '#.........#............#',
  '#.........#............#',
  '########################',
];
const START: G.Vec2 = [-100, -45];
export const MAZE_GOAL: G.Vec2 = [10, -45];

export async function buildMaze(game: G.Game): Promise<{ art: G.Atlas; tilemap: G.Entity }> {
  const stone = G.createImage(10, 10, Array(100).fill([92, 104, 132, 255]).flat());
  const source = G.createTileSource(stone, {
    tileWidth: 10,
    tileHeight: 10,
    tiles: { 0: { properties: { solid: true } } },
  });
  const walls = MAZE.map((row) => Array.from(row, (mark) => (mark === '#' ? 0 : -1)));
  const map = G.createMap({ source, layers: { walls } });
  const tilemap = game.world.spawn(G.Transform({ x: -120, y: 65 }), G.Tilemap({ map }));
  const floor = G.Sprite({ image: await game.assets.load('cave/wall.png'), fill: 'repeat', width: 240, height: 130 });
  game.world.spawn(G.Environment({ ambient: '#fff', clearColor: '#14243c' }), G.Transform({ z: -1 }), floor);
  return { art: await loadArt(game), tilemap };
}

function markCurve(world: G.World, curve: G.Curve): void {
  const image = G.createImage(1, 1);
  for (let distance = 0; distance < curve.length; distance += 5) {
    const [x, y] = curve.pointAt(distance);
    world.spawn(G.Transform({ x, y }), G.Sprite({ image, tint: '#fd6', lit: false }));
  }
}

/** A coin that walks each path that it is sent. */
export function spawnWalker(world: G.World, art: G.Atlas, ...parts: G.Part[]): G.Entity {
  const [x, y] = START;
  const walker = world.spawn(G.Transform({ x, y, z: 1 }), G.Sprite({ image: art.frame('coin_0') }), ...parts);
  world.on(G.PathFound, walker, ({ path }) => {
    if (!path) return;
    const curve = G.createCurve(path.points);
    markCurve(world, curve);
    world.add(walker, G.FollowCurve({ curve, speed: 80, end: 'ping-pong' }));
  });
  return walker;
}

/** A plank on a looping track. */
export async function buildTrack(game: G.Game, ...parts: G.Part[]): Promise<void> {
  const art = await buildRoom(game, '#778');
  const corners = [-90, -45, 0, 45, 90, 0].map((x, i): G.Vec2 => [x, [0, 50, 15, 50, 0, -30][i]]);
  const curve = G.createCurve(corners, { kind: 'catmull-rom', closed: true });
  markCurve(game.world, curve);
  const own = G.FollowCurve({ curve, end: 'loop', turns: true });
  game.world.spawn(G.Transform({ z: 1 }), G.Sprite({ image: art.frame('plank') }), own, ...parts);
}

/** Coins that start in a heap at one end of the maze, and all make for the other. */
export async function buildCrowd(game: G.Game, ...parts: G.Part[]): Promise<void> {
  const { art, tilemap } = await buildMaze(game);
  const coin = G.Sprite({ image: art.frame('coin_0'), width: 6, height: 6 });
  for (let i = 0; i < 80; i++) {
    const place = G.Transform({ x: START[0] + (i % 8) * 6, y: START[1] + Math.floor(i / 8), z: 1 });
    const agent = game.world.spawn(place, coin, G.CrowdAgent({ radius: 3, goal: MAZE_GOAL }), ...parts);
    game.world.set(agent, G.CrowdAgent, { tilemap });
  }
}

/** Lets coins into the maze, and has them all follow one flow field. */
export function chase(world: G.World, dt: number): void {
  const [tilemap] = world.query(G.Tilemap).rows;
  const flow = G.flowField(world, tilemap, MAZE_GOAL, { radius: 3 });
  const [x, y] = [world.random.range(-110, 110), world.random.range(-55, 55)];
  const image = world.resource(G.Assets).get('cave/things.json').frame('coin_0');
  if (flow.directionAt([x, y])) world.spawn(G.Transform({ x, y }), G.Sprite({ image, width: 5, height: 5 }));
  world.each([G.Transform, G.Sprite, G.without(G.Environment)], (place, _, entity) => {
    const [dx, dy] = flow.directionAt([place.x, place.y]) ?? [0, 0];
    place.x += 50 * dx * dt;
    place.y += 50 * dy * dt;
    if (flow.costAt([place.x, place.y]) === 0) world.despawn(entity);
  });
}
