import {
  currentScene,
  defineEvent,
  defineScene,
  GameObject,
  includeDisabled,
  Persistent,
  popScene,
  pushScene,
  SceneLoading,
  spawnTree,
  Sprite,
  startTimer,
  switchScene,
} from 'gloam';
import { createTestWorld, readDrawList, recordEvents, runSystem } from 'gloam/testing';
import { gameWith, png } from '../support/files.ts';
import { gloamError, near } from '../support/helpers.ts';

describe('scenes', () => {
  const Bell = defineEvent('Bell');
  const files = { 'a.png': png(1, 1), 'b.png': png(1, 1), 'both.png': png(1, 1) };
  const setUp = () => {
    const log = [];
    const scene = (name, path = `${name}.png`) =>
      defineScene({
        name,
        assets: { own: path, both: 'both.png' },
        systems: [{ name, phase: 'update', run: () => log.push(name) }],
        enter({ world, assets, on }) {
          world.spawn(GameObject({ name }), Sprite({ image: assets.own }));
          startTimer(world, 9);
          on(Bell, () => log.push(`${name} heard`));
        },
      });
    const scenes = { a: scene('a'), b: scene('b'), broken: scene('broken') };
    const made = gameWith(files, { plugins: Object.values(scenes) });
    const names = () =>
      made.world
        .query(GameObject, includeDisabled)
        .rows.map((row) => made.world.get(row, GameObject).name)
        .sort();
    return { ...made, ...scenes, log, names };
  };

  test('a switch leaves no entity, listener, system or asset behind, but for what persists', async () => {
    const { game, world, assets, reads, a, b, log, names } = setUp();
    world.spawn(GameObject({ name: 'global' }));
    await switchScene(world, a);
    world.spawn(GameObject({ name: 'late', enabled: false }));
    spawnTree(world, [Persistent(), [GameObject({ name: 'kept' })]]);
    await switchScene(world, b);
    game.tick();
    world.emit(Bell);
    expect([names(), world.query(includeDisabled).length, log]).toEqual([['b', 'global', 'kept'], 5, ['b', 'b heard']]);
    expect([assets.paths().sort(), reads.filter((path) => path === 'both.png').length]).toEqual([
      ['b.png', 'both.png'],
      1,
    ]);
  });

  test('a pushed scene freezes the one beneath, until it is popped', async () => {
    const { game, world, a, b, log, names } = setUp();
    await switchScene(world, a);
    await pushScene(world, b);
    game.step(0.1);
    expect([names(), world.time.tick, currentScene(world)]).toEqual([['a', 'b'], 0, b]);
    popScene(world);
    game.step(0.1);
    expect([names(), world.time.tick, log]).toEqual([['a'], 6, ['b', 'a']]);
  });

  test('scene-fade covers the screen before the switch, reports loading, and uncovers it', async () => {
    const { world, a, b } = setUp();
    await switchScene(world, a);
    const progress = recordEvents(world, SceneLoading);
    void switchScene(world, b, { fade: 1 });
    const seen = [];
    for (let i = 0; i < 4; i++) {
      await new Promise((resolve) => setTimeout(resolve, 20));
      const scene = currentScene(world);
      runSystem(world, ['begin-drawing', 'scene-fade'], 15);
      seen.push([scene === a, readDrawList(world, 'overlay').quads[0]?.alpha ?? 0]);
    }
    expect(seen).toEqual([
      [true, near(0.5, 1)],
      [true, 1],
      [false, near(0.5, 1)],
      [false, 0],
    ]);
    expect(progress.at(-1)).toMatchObject({ scene: b, loaded: progress.at(-1).total });
  });

  test('one that cannot load changes nothing, and one with systems must be a plugin', async () => {
    const { world, a, broken, names } = setUp();
    await switchScene(world, a);
    await expect(switchScene(world, broken)).rejects.toEqual(gloamError('asset-missing', 'broken.png'));
    expect([currentScene(world), names()]).toEqual([a, ['a']]);
    expect(() => switchScene(createTestWorld(), a)).toThrow(gloamError('invalid-state', 'plugins'));
  });
});
