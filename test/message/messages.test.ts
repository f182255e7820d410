import { broadcast, defineMessage, onMessage, send } from 'gloam';
import { createTestWorld, runSystem } from 'gloam/testing';

describe('messages', () => {
  const Ping = defineMessage('Ping');

  test('arrive in order, at one entity or at all subscribers, even those that came after the sending', () => {
    const world = createTestWorld();
    const log = [];
    const [a, b, gone] = [0, 1, 2].map(() => world.spawn());
    send(world, b, Ping, 1);
    broadcast(world, Ping, 2);
    send(world, gone, Ping, 3);
    send(world, a, Ping, 4);
    Object.entries({ a, b, gone }).forEach(([name, entity]) =>
      onMessage(world, entity, Ping, (n) => log.push(name + n)),
    );
    world.despawn(gone);
    expect(log).toEqual([]);
    runSystem(world, 'frame-messages');
    expect(log).toEqual(['b1', 'a2', 'b2', 'a4']);
  });

  test('a reply waits for the next delivery, so two entities cannot hang the game', () => {
    const world = createTestWorld();
    const entity = world.spawn();
    let count = 0;
    const stop = onMessage(world, entity, Ping, () => [count++, send(world, entity, Ping)]);
    send(world, entity, Ping);
    runSystem(world, 'tick-messages', 3);
    stop();
    runSystem(world, 'tick-messages');
    expect(count).toBe(3);
  });
});
