// The game as the server runs it. Each room has one.
import { createGame, defineComponent, defineSystem, hypot, Light, Sprite, teleport, Transform, type Game } from 'gloam';
import { PlayerJoined, Replicated, sendToPlayers } from 'gloam/net';
import { Gathered, Lantern, online } from './rules.ts';

const COLORS = ['#ffb060', '#ff80b0', '#a0f080', '#c8a0ff'];
const REACH = 10;

const Spark = defineComponent('Spark', {}, { requires: [Transform] });

/** Only the server decides who got there first. */
const gatherSparks = defineSystem({
  name: 'gather-sparks',
  phase: 'fixed',
  run(world) {
    world.each([Lantern, Transform], (lantern, { x, y }, player) => {
      for (const spark of world.query(Spark)) {
        const place = world.get(spark, Transform);
        if (hypot(place.x - x, place.y - y) > REACH) continue;
        teleport(world, spark, { x: world.random.range(-140, 140), y: world.random.range(-75, 75) });
        sendToPlayers(world, Gathered, { total: ++lantern.sparks }, { to: player });
      }
    });
  },
});

/** `assets` is the folder that the built files are in. */
export async function createRoom(assets: string): Promise<Game> {
  const game = createGame({ assets, plugins: [online], systems: [gatherSparks] });
  const { world } = game;
  const art = await game.assets.load('art.json');
  for (const [x, y] of [
    [80, 0],
    [-110, 50],
    [-40, -60],
  ]) {
    const glow = Light({ color: '#70d8ff', radius: 40, height: 12 });
    world.spawn(Replicated(), Spark(), Transform({ x, y }), Sprite({ image: art.frame('spark_2'), lit: false }), glow);
  }
  let arrivals = 0;
  world.on(PlayerJoined, ({ player }) => {
    world.add(player, Lantern());
    world.add(player, Sprite({ image: art.frame('lantern'), lit: false }));
    world.add(player, Light({ color: COLORS[arrivals++ % COLORS.length], radius: 90, height: 20, power: 2 }));
  });
  return game;
}
