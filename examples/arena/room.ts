// The game as the server runs it.
import {
  box,
  CharacterController,
  circle,
  CollisionObject,
  createGame,
  defineComponent,
  defineResource,
  defineSystem,
  Occluder,
} from 'gloam';
import {
  setLayer,
  spawnObjects,
  Sprite,
  teleport,
  Tilemap,
  worldPose,
  type Entity,
  type Game,
  type World,
} from 'gloam';
import { NetPlayer, Replicated, sendToPlayers, type RoomOptions } from 'gloam/net';
import { Bot, playBots } from './bots.ts';
import { arena, Burst, Fighter, FULL_HEALTH, Hello, Scores, Struck, Torch, Wand } from './rules.ts';

/** Nobody is sent what is far outside their screen. */
export const ROOM: RoomOptions = { maxPlayers: 16, range: 340 };

const COLORS = ['#ffb060', '#70d8ff', '#ff80b0', '#a0f080', '#c8a0ff', '#fff080', '#80ffd8', '#ff9080'];
const BOT_NAMES = ['Ash', 'Birch', 'Cedar', 'Dogwood', 'Elm', 'Fir', 'Gorse'];
/** Bots fill the arena up to this many fighters, and two of them always stay. */
const [CROWD, FEWEST_BOTS] = [8, 2];
const [FIGHTER_DOWN_TIME, CRATE_DOWN_TIME] = [2, 12];

const Arrivals = defineResource('Arrivals', () => ({ count: 0 }));
const Start = defineComponent('Start');
const Crate = defineComponent('Crate');
const Wins = defineComponent('Wins', { count: 0 });
/** Out of play for some seconds more. */
export const Down = defineComponent('Down', { left: 0 });

function moveToStart(world: World, fighter: Entity): void {
  const { x, y } = worldPose(world, world.random.pick(world.query(Start).rows));
  teleport(world, fighter, { x, y });
}

function equip(world: World, fighter: Entity, name: string): void {
  const color = COLORS[world.resource(Arrivals).count++ % COLORS.length];
  // Fighters pass through each other: a client sees the others in the past, so it could not predict a bump.
  const body = CollisionObject({ shape: circle(6), group: 'fighter', mask: ['default'] });
  for (const part of [Fighter({ name, color }), Wand(), Wins(), CharacterController({ mode: 'top-down' }), body])
    world.add(fighter, part);
  moveToStart(world, fighter);
}

function setInPlay(world: World, entity: Entity, isInPlay: boolean): void {
  world.set(entity, CollisionObject, { enabled: isInPlay });
  if (world.has(entity, Crate)) world.set(entity, Sprite, { visible: isInPlay });
}

function strike(world: World, target: Entity, by: Entity): void {
  if (world.has(target, Down)) return;
  const isFighter = world.has(target, Fighter);
  if (isFighter) {
    const health = world.get(target, Fighter).health - 1;
    world.set(target, Fighter, { health });
    if (health > 0) return;
    if (world.alive(by)) world.set(by, Wins, { count: world.get(by, Wins).count + 1 });
  } else if (!world.has(target, Crate)) return;
  const { x, y } = worldPose(world, target);
  world.add(target, Down({ left: isFighter ? FIGHTER_DOWN_TIME : CRATE_DOWN_TIME }));
  setInPlay(world, target, false);
  sendToPlayers(world, Burst, { at: [x, y] }, { seeing: target });
}

const revive = defineSystem({
  name: 'revive',
  phase: 'fixed',
  run(world, dt) {
    world.each([Down], (down, entity) => {
      if ((down.left -= dt) > 0) return;
      world.remove(entity, Down);
      setInPlay(world, entity, true);
      if (!world.has(entity, Fighter)) return;
      world.set(entity, Fighter, { health: FULL_HEALTH });
      moveToStart(world, entity);
    });
  },
});

/** Twice a second, bots come or go, and the leaders are listed. */
const keepHouse = defineSystem({
  name: 'keep-house',
  phase: 'fixed',
  run(world) {
    if (world.time.tick % 30 !== 1) return;
    const bots = world.query(Bot).rows.map((row) => world.entity(row));
    const wanted = Math.min(BOT_NAMES.length, Math.max(FEWEST_BOTS, CROWD - world.query(NetPlayer).length));
    const taken = bots.slice(0, wanted).map((bot) => world.get(bot, Fighter).name);
    for (const bot of bots.slice(wanted)) world.despawn(bot);
    for (const name of BOT_NAMES.filter((one) => !taken.includes(one)).slice(0, wanted - taken.length))
      equip(world, world.spawn(Bot(), Replicated()), name);

    const all = world
      .query(Fighter, Wins)
      .rows.map((row) => ({ name: world.get(row, Fighter).name, wins: world.get(row, Wins).count }));
    world.resource(Scores).leaders = all.sort((a, b) => b.wins - a.wins).slice(0, 5);
  },
});

/** `assets` is where the files are, for this side. */
export async function createArenaRoom(assets: string, seed = 0): Promise<Game> {
  const game = createGame({ assets, seed, plugins: [arena], systems: [playBots, revive, keepHouse] });
  const { world } = game;
  const { project, art } = await game.assets.loadAll({ project: 'dungeon/arena.ldtk', art: 'cave/things.json' });
  const tilemap = world.spawn(Replicated(), Tilemap({ map: project.level('Arena').map }), Occluder());
  setLayer(world, tilemap, 'Walls', { collision: [1] });
  spawnObjects(world, tilemap, {
    Start: () => [Start()],
    Torch: () => [Replicated(), Torch()],
    Crate: () => [
      Replicated(),
      Crate(),
      Sprite({ image: art.frame('crate'), ySort: true }),
      CollisionObject({ shape: box(15, 15) }),
    ],
  });
  world.on(Hello, ({ name, from }) => equip(world, from, name));
  world.on(Struck, ({ target, by }) => strike(world, target, by));
  return game;
}
