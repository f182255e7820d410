import { cancelTimer, createGame, GameObject, restartTimer, startTimer } from 'gloam';
import { createTestWorld, runSystem } from 'gloam/testing';

describe('timers', () => {
  test('fire once or repeat without drift, and can be restarted and cancelled', () => {
    const world = createTestWorld();
    const fired = { once: [], again: [] };
    const once = startTimer(world, 0.5, { onFire: () => fired.once.push(world.time.tick) });
    const again = startTimer(world, 0.425, { repeat: true, onFire: () => fired.again.push(world.time.tick) });
    runSystem(world, 'timers', 10);
    restartTimer(world, once);
    runSystem(world, 'timers', 100);
    cancelTimer(world, again);
    cancelTimer(world, once);
    runSystem(world, 'timers', 100);
    expect([fired, world.query().length]).toEqual([{ once: [40], again: [26, 51, 77, 102] }, 0]);
  });

  test('wait through a pause and for a disabled owner, and end with it', () => {
    const game = createGame();
    const { world } = game;
    const onFire = jest.fn();
    const owner = world.spawn(GameObject({ enabled: false }));
    const timer = startTimer(world, 0.1, { owner, repeat: true, onFire });
    game.tick(20);
    world.set(owner, GameObject, { enabled: true });
    world.time.paused = true;
    game.step(0.2);
    game.tick(11);
    world.despawn(owner);
    game.tick(20);
    expect([onFire.mock.calls.length, world.alive(timer)]).toEqual([1, false]);
  });
});
