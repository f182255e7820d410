import * as G from 'gloam';
import { openSaves } from 'gloam/saves';
import { clickGuiNode, dragGuiNode, pressKeys, recordEvents } from 'gloam/testing';
import { spawnFoe } from '../../examples/survivors/fight.ts';
import { createSurvivors, SAVING } from '../../examples/survivors/game.ts';
import { LINES } from '../../examples/survivors/menus.ts';
import { Bolt, Foe, GIFTS, Hero, Loot, named, NIGHT, Ranks, wears } from '../../examples/survivors/rules.ts';

async function start(saves = openSaves('survivors', SAVING)) {
  const game = await createSurvivors('assets/files', saves);
  const { world } = game;
  world.on(G.Warning, (warning) => {
    throw warning;
  });
  const find = (name) => named(world, name);
  const until = (holds, most = 900) => {
    for (let frames = 0; !holds(); frames++) {
      if (frames === most) throw new Error(`This never held: ${holds}`);
      game.step(1 / 60);
    }
  };
  const skipDialogue = () => until(() => (pressKeys(game, 'Enter'), !find('dialogue')));
  return { game, world, saves, find, until, skipDialogue, hero: () => world.get(find('hero'), Hero) };
}

test('a night is played from the dialogue, through a level and a relic, to its end', async () => {
  const { game, world, find, until, hero } = await start();
  const texts = () => world.query(G.GuiText).rows.map((row) => world.get(row, G.GuiText).text);
  for (const line of LINES) {
    game.step(0.1);
    expect(texts()).toContain(line);
    // The first press shows the rest of the line.
    pressKeys(game, 'Enter', 'Enter');
  }
  expect({ dialogue: find('dialogue'), hasWaited: hero().time < 0.2 }).toEqual({
    dialogue: undefined,
    hasWaited: true,
  });

  const changes = recordEvents(world, G.StateChanged);
  game.input.press('KeyD');
  game.tick(20);
  game.input.release('KeyD');
  until(() => world.query(Bolt).length > 0);
  expect(changes.map(({ to }) => to).filter((state, i) => i > 0 || state !== 'idle')).toEqual([
    'run',
    'idle',
    'attack',
  ]);
  expect(world.query(G.Trail).length).toBe(world.query(Bolt).length);

  const { x, y } = world.get(find('hero'), G.Transform);
  spawnFoe(world, 'brute', x + 20, y);
  const brute = G.spatialQuery(world, [Foe]).nearest([x + 20, y]);
  const { bar } = world.get(brute, Foe);
  until(() => world.get(brute, Foe).health < 300 && hero().health < 100);
  expect({
    foeBar: world.get(bar, G.GuiProgress).value,
    heroBar: world.get(find('health'), G.GuiProgress).value,
    numbers: world.query(G.Label).rows.map((row) => Number(world.get(row, G.Label).text)),
  }).toEqual({
    foeBar: world.get(brute, Foe).health,
    heroBar: hero().health,
    numbers: expect.arrayContaining([expect.closeTo(13, -0.7)]),
  });

  world.set(brute, Foe, { health: 1 });
  const slots = G.childrenOf(world, find('slots'));
  until(() => G.childrenOf(world, slots[0]).length > 0);
  const [relic] = G.childrenOf(world, slots[0]);
  const { name } = world.get(relic, G.GameObject);
  expect({ worn: wears(world, name), barIsGone: !world.alive(bar) }).toEqual({ worn: 1, barIsGone: true });
  pressKeys(game, 'KeyB');
  const { tick } = world.time;
  dragGuiNode(game, relic, slots[4]);
  expect({ worn: wears(world, name), tick: world.time.tick }).toEqual({ worn: 0, tick });
  clickGuiNode(game, find('Close'));

  for (let i = 0; i < 3; i++) world.spawn(G.Transform({ x: x + 30, y }), Loot(), G.CrowdAgent({ separates: false }));
  until(() => find('menu'));
  game.step(0.1);
  const offers = Object.keys(GIFTS).filter(find);
  clickGuiNode(game, find(offers[1]));
  expect({ offers: offers.length, level: hero().level, rank: world.get(find('hero'), Ranks)[offers[1]] }).toEqual({
    offers: 3,
    level: 2,
    rank: 1,
  });

  world.set(find('hero'), Hero, { time: NIGHT - 0.1 });
  until(() => texts().includes('Dawn breaks!'));
  game.step(0.1);
  clickGuiNode(game, find('Again'));
  until(() => find('dialogue'));
  expect(hero()).toMatchObject({ level: 1, kills: 0, health: 100 });
});

test('a ghoul finds its way out of a ruin to the hero', async () => {
  const { world, find, until, skipDialogue } = await start();
  skipDialogue();
  // The hero stands north of a ruin's long wall, and the ghoul just south of it.
  G.teleport(world, find('hero'), { x: 410, y: -130 });
  world.set(find('hero'), Hero, { wait: 99 });
  spawnFoe(world, 'ghoul', 410, -175);
  const ghoul = G.spatialQuery(world, [Foe]).nearest([410, -175]);
  world.set(ghoul, G.CrowdAgent, { speed: 200, separates: false });
  let farthest = 0;
  until(() => {
    farthest = Math.max(farthest, world.get(ghoul, G.Transform).x);
    return world.get(ghoul, G.CrowdAgent).arrived;
  }, 120);
  // That wall ends at x = 480.
  expect(farthest).toBeGreaterThan(484);
});

test('a fight with thousands is saved by a key, and goes on bit for bit in a new game', async () => {
  const first = await start();
  first.skipDialogue();
  for (let i = 0; i < 2000; i++) spawnFoe(first.world, 'ghoul', 40 + (i % 60) * 18, -40 - Math.floor(i / 60) * 19);
  first.world.set(first.find('hero'), Hero, { level: 20 });
  first.until(() => first.hero().kills > 0 && first.world.query(Bolt).length > 0);
  first.game.input.press('KeyK');
  first.game.step(0);
  expect(await first.saves.has('night')).toBe(true);
  const { kills } = first.hero();

  const second = await start(first.saves);
  second.game.input.press('KeyL');
  second.game.step(0);
  while (second.find('dialogue')) await new Promise((resolve) => setImmediate(resolve));
  expect(second.world.query(Foe).length).toBeGreaterThan(1900);
  for (const { game } of [first, second]) {
    game.input.press('KeyA');
    game.tick(40);
  }
  expect(second.hero().kills).toBeGreaterThan(kills);
  expect(G.hashState(second.world, { exact: true })).toEqual(G.hashState(first.world, { exact: true }));
}, 60_000);
