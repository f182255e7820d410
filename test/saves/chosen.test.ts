import * as G from 'gloam';
import { findByName, GameObject, Transform } from 'gloam';
import { loadGame, openSaves, saveGame } from 'gloam/saves';
import { fc, gloamError } from '../support/helpers.ts';
import { createRpg, describeTown, Enemy, enterTown, Health, Hero, heroOf, Hurt, only, PLAYED } from './rpg.ts';
import { playTown, Poisoned, Progress } from './rpg.ts';

const exactly = (world) => G.hashState(world, { exact: true });
const named = (world, name, ...parts) => world.spawn(GameObject({ name }), ...parts);
const enemies = { only: { entities: [Enemy] }, definitions: { Health } };
async function carry(from, to, options = { only }) {
  return loadGame(to, await saveGame(from, options), options);
}

describe('loaded into a freshly entered scene', () => {
  let game, world, hero;
  beforeEach(async () => {
    game = createRpg();
    world = game.world;
    // So that no entity has the handle that it was saved with.
    for (let i = 0; i < 3; i++) world.spawn();
    await enterTown(game);
    hero = heroOf(world);
    game.tick(2);
    await carry((await playTown()).world, world);
  });

  test('the progress, the hero and the enemies that are left are as saved', () =>
    expect(describeTown(world)).toEqual(PLAYED));

  test('the hero is the same entity, with its listener and the components that were not chosen', () => {
    world.emit(Hurt, { entity: hero });
    expect({ points: world.get(hero, Health).points, width: world.get(hero, G.Sprite).image.width }).toEqual({
      points: 9,
      width: 1,
    });
  });

  test('bodies are where they were saved', () => {
    game.tick(3);
    expect(world.get(hero, Transform)).toMatchObject({ x: 12.5, y: -7 });
  });

  test('the scene takes it all along when it is left', () => {
    G.popScene(world);
    expect(world.query(Health).length).toBe(0);
  });
});

test('loaded into the running game, it takes back what has happened to the chosen parts, and nothing else', async () => {
  const { world } = await playTown();
  const Weather = G.defineResource('Weather', () => ({ rain: 0 }));
  const progress = world.resource(Progress);
  const text = await saveGame(world, { only });
  world.despawn(findByName(world, 'orc'));
  world.add(findByName(world, 'rat'), Poisoned());
  world.remove(heroOf(world), Poisoned);
  named(world, 'troll', Enemy());
  const tree = world.spawn(Transform({ x: 5 }));
  progress.quests.add('orc');
  world.resource(Weather).rain = 1;
  await loadGame(world, text, { only });
  expect(describeTown(world)).toEqual(PLAYED);
  expect({
    isRatPoisoned: world.has(findByName(world, 'rat'), Poisoned),
    tree: world.get(tree, Transform).x,
    rain: world.resource(Weather).rain,
    isSameObject: world.resource(Progress) === progress,
  }).toEqual({ isRatPoisoned: false, tree: 5, rain: 1, isSameObject: true });
});

test('resources alone leave every entity be', async () => {
  const { world } = await enterTown();
  await carry((await playTown()).world, world, { only: { resources: [Progress] } });
  expect({ gold: world.resource(Progress).gold, enemies: world.query(Enemy).length }).toEqual({ gold: 30, enemies: 3 });
});

test('components alone choose the entities that have them', async () => {
  const { world } = createRpg();
  await carry((await playTown()).world, world, { only: { components: [Health] } });
  expect(world.query(Health).rows.map((row) => world.get(row, Health).points)).toEqual([10, 4, 10]);
});

test('whole enemies come back alive, with only the assets that they use', async () => {
  const [from, to] = [createRpg(), createRpg()];
  const art = await from.assets.load('cave/things.json');
  await from.assets.load('cave/music.wav');
  for (const vx of [60, -60]) {
    const body = G.CollisionObject({ type: 'dynamic', vx });
    from.world.spawn(Enemy(), Transform({ x: vx }), G.Flipbook({ animation: art.animation('run') }), body);
  }
  await carry(from.world, to.world, enemies);
  to.tick(60);
  expect(to.world.query(Enemy, G.Flipbook).rows.map((row) => Math.round(to.world.get(row, Transform).x))).toEqual([
    120, -120,
  ]);
  expect({ art: to.assets.has('cave/things.json'), music: to.assets.has('cave/music.wav') }).toEqual({
    art: true,
    music: false,
  });
});

test('any web of parents and references comes back the same, over any other', () => {
  const node = fc.record({
    parent: fc.option(fc.nat()),
    target: fc.nat(),
    isNamed: fc.boolean(),
    enabled: fc.boolean(),
  });
  const web = fc
    .array(node, { maxLength: 8 })
    .chain((nodes) =>
      fc.shuffledSubarray([...nodes.keys()], { minLength: nodes.length }).map((order) => ({ nodes, order })),
    );
  const build = ({ nodes, order }) => {
    const { world } = G.createGame();
    const all = nodes.map(({ isNamed, enabled }, points) =>
      world.spawn(
        GameObject({ name: isNamed ? `n${points}` : '', enabled }),
        Enemy(),
        Health({ points }),
        Transform({ x: points }),
      ),
    );
    order.forEach((at, i) => {
      const { parent, target } = nodes[at];
      if (i > 0 && parent !== null) world.set(all[at], Transform, { parent: all[order[parent % i]] });
      world.set(all[at], Enemy, { target: all[target % all.length] });
    });
    return world;
  };
  const shapeOf = (world) => {
    const id = (entity) => world.get(entity, Health).points;
    const shapes = world.query(Enemy, G.includeDisabled).rows.map((row) => ({
      id: id(row),
      target: id(world.get(row, Enemy).target),
      children: G.childrenOf(world, row).map(id),
      x: G.worldPose(world, row).x,
      enabled: world.enabled(row),
    }));
    return shapes.sort((a, b) => a.id - b.id);
  };
  return fc.assert(
    fc.asyncProperty(web, web, async (saved, present) => {
      const [from, to] = [build(saved), build(present)];
      await carry(from, to, enemies);
      expect(shapeOf(to)).toEqual(shapeOf(from));
    }),
    { numRuns: 100 },
  );
});

test('a joint between saved bodies holds', async () => {
  const [from, to] = [G.createGame(), G.createGame({ gravity: [0, -900] })];
  const bob = from.world.spawn(Enemy(), Transform({ y: -50 }), G.CollisionObject({ type: 'dynamic' }));
  from.world.add(bob, G.Joint({ type: 'rope', b: from.world.spawn(Enemy(), G.CollisionObject({ type: 'static' })) }));
  await carry(from.world, to.world, enemies);
  to.tick(60);
  expect(to.world.get(to.world.query(G.Joint).rows[0], Transform).y).toBeCloseTo(-50, 0);
});

describe('a reference to an entity that was not saved', () => {
  let from, to;
  beforeEach(() => {
    [from, to] = [createRpg().world, createRpg().world];
    for (let i = 0; i < 4; i++) to.spawn(Transform());
  });

  test('finds it by its name', async () => {
    const ship = named(from, 'ship', Transform({ x: 100 }));
    named(from, 'pirate', Enemy({ target: ship }), Transform({ parent: ship, x: 5 }));
    const other = named(to, 'ship', Transform({ x: 200 }));
    await carry(from, to, enemies);
    const pirate = findByName(to, 'pirate');
    expect({ target: to.get(pirate, Enemy).target, x: G.worldPose(to, pirate).x }).toEqual({ target: other, x: 205 });
  });

  test('is cleared if it has no name, and a child keeps its place in the world', async () => {
    const ship = from.spawn(Transform({ x: 100 }));
    named(from, 'pirate', Enemy({ target: ship }), Transform({ parent: ship, x: 5 }));
    await carry(from, to, enemies);
    const pirate = findByName(to, 'pirate');
    expect({ ...to.get(pirate, Enemy), ...to.get(pirate, Transform) }).toMatchObject({
      target: undefined,
      parent: undefined,
      x: 105,
    });
  });

  test('keeps what it has now, on an entity that is there already', async () => {
    const ship = from.spawn(Transform({ x: 100 }));
    named(from, 'pirate', Enemy({ target: ship }), Transform({ parent: ship, x: 5 }));
    const other = to.spawn(Transform({ x: 90 }));
    const pirate = named(to, 'pirate', Enemy({ target: other }), Transform({ parent: other }));
    await carry(from, to, enemies);
    expect({ ...to.get(pirate, Enemy), ...to.get(pirate, Transform) }).toMatchObject({
      target: other,
      parent: other,
      x: 15,
    });
  });

  test('is cleared if that was dead', async () => {
    const gone = from.spawn();
    named(from, 'pirate', Enemy({ target: gone }));
    from.despawn(gone);
    const pirate = named(to, 'pirate', Enemy({ target: to.spawn() }));
    await carry(from, to, enemies);
    expect(to.get(pirate, Enemy).target).toBeUndefined();
  });
});

test('entityOf finds an entity whose handle a resource kept', async () => {
  const Party = G.defineResource('Party', () => ({ leader: undefined }));
  const [from, to] = [createRpg().world, createRpg().world];
  from.resource(Party).leader = from.spawn(Hero());
  to.spawn();
  const { entityOf } = await carry(from, to, { only: { entities: [Hero], resources: [Party] } });
  expect(entityOf(to.resource(Party).leader)).toBe(heroOf(to));
});

test('hooks run and see the saved values, and what they do to the chosen parts does not last', async () => {
  const [from, to] = [createRpg().world, createRpg().world];
  from.resource(Progress).gold = 7;
  for (const points of [1, 2]) from.spawn(Enemy(), Health({ points }));
  for (let i = 0; i < 3; i++) to.spawn(Enemy(), Health());
  const seen = [];
  to.onRemove(Health, () => (to.resource(Progress).gold += 100));
  to.onAdd(Health, (entity) => {
    seen.push({ points: to.get(entity, Health).points, hasQuests: to.resource(Progress).gold >= 7 });
    to.set(entity, Health, { points: 10 });
    to.resource(Progress).quests.add('met');
    to.spawn(Enemy());
  });
  await carry(from, to);
  expect(seen).toEqual([1, 2].map((points) => ({ points, hasQuests: true })));
  expect(
    to
      .query(Enemy)
      .rows.map((row) => to.get(row, Health).points)
      .sort(),
  ).toEqual([1, 2]);
  expect(to.resource(Progress)).toEqual({ gold: 7, quests: new Set() });
});

test('migrations rename, remove and update what was chosen', async () => {
  const text = await saveGame((await playTown()).world, { only });
  const [Foe, Life] = [
    G.defineComponent('Foe', { target: G.field.entity() }),
    G.defineComponent('Life', { hearts: 1, armour: 3 }),
  ];
  const Purse = G.defineResource('Purse', () => ({ coins: 0, keys: 2 }));
  const rename = {
    Enemy: 'Foe',
    Health: 'Life',
    'Health.points': 'hearts',
    Progress: 'Purse',
    'Progress.gold': 'coins',
  };
  const update = { Life: ({ hearts }) => ({ hearts: hearts / 2 }) };
  const { world } = createRpg();
  const bat = named(world, 'bat', Foe());
  await loadGame(world, text, {
    only: { entities: [Hero, Foe], components: [Life], resources: [Purse] },
    migrations: [{ remove: ['Poisoned', 'Progress.quests'], rename, update }],
  });
  expect({
    orc: world.get(findByName(world, 'orc'), Life),
    purse: world.resource(Purse),
    bat: world.alive(bat),
  }).toEqual({
    orc: { hearts: 2, armour: 3 },
    purse: { coins: 30, keys: 2 },
    bat: false,
  });
});

describe('a load that fails changes nothing', () => {
  const fail = () => {
    throw new Error('the hook broke');
  };
  test.each([
    ['an add hook throws', (world) => world.onAdd(Poisoned, fail), {}, 'the hook broke'],
    ['a remove hook throws', (world) => world.onRemove(Enemy, fail), {}, 'the hook broke'],
    [
      'a migration gives a wrong value',
      () => 0,
      { migrations: [{ update: { Health: () => ({ points: 'x' }) } }] },
      'Health.points',
    ],
    ['a component is unknown', () => 0, { only: undefined }, 'needs the'],
  ])('when %s', async (_, prepare, options, message) => {
    const text = await saveGame((await playTown()).world, { only });
    const [game, twin] = [await enterTown(), await enterTown()];
    for (const one of [game, twin]) one.world.resource(Progress).gold = 1;
    prepare(game.world);
    await expect(loadGame(game.world, text, { only, ...options })).rejects.toEqual(
      gloamError('snapshot-invalid', message),
    );
    for (const one of [game, twin]) {
      one.world.emit(Hurt, { entity: heroOf(one.world) });
      one.tick(5);
    }
    expect(exactly(game.world)).toEqual(exactly(twin.world));
  });

  test('when an asset is missing', async () => {
    const from = createRpg();
    from.world.spawn(Enemy(), G.SoundSource({ sound: await from.assets.load('cave/music.wav') }));
    const { world } = G.createGame({ assets: 'assets/files/village' });
    const enemy = named(world, 'bat', Enemy());
    await expect(carry(from.world, world, enemies)).rejects.toEqual(gloamError('asset-missing', 'music.wav'));
    expect(world.alive(enemy)).toBe(true);
  });
});

test('what is chosen but cannot be saved is named', async () => {
  const saving = saveGame((await playTown()).world, enemies);
  await expect(saving).rejects.toEqual(gloamError('unsavable', 'Sprite.image'));
});

test.each([
  [{}, 'chooses nothing'],
  [null, 'object of options'],
  [{ entity: [Hero] }, 'no option "entity"'],
  [{ entities: Hero }, 'must be a list'],
  [{ components: [Hero()] }, 'Write Hero, not Hero()'],
  [{ resources: [Hero] }, 'takes resources'],
  [{ resources: [G.Input] }, 'saved: false'],
])('the choice %p is refused', (choice, message) =>
  expect(saveGame(createRpg().world, { only: choice })).rejects.toEqual(gloamError('invalid-argument', message)),
);

test('a slot is loaded with the choice that it was saved with, which cancels a fade that began since', async () => {
  const Chest = G.defineComponent('Chest');
  const [game, saves, only] = [G.createGame(), openSaves('chests'), { entities: [Chest] }];
  const chest = game.world.spawn(Chest(), G.Sprite());
  await saves.save(game.world, 'a', { only });
  G.tween(game.world, chest, G.Sprite, { alpha: 0 }, { despawnWhenDone: true });
  game.tick(3);
  await saves.load(game.world, 'a', { only });
  game.tick(60);
  expect(game.world.get(chest, G.Sprite).alpha).toBe(1);
  await expect(saves.load(G.createGame().world, 'a', { only })).resolves.toBeDefined();
});
