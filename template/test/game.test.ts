import { Input } from 'gloam';
import { createTestWorld, recordEvents, runSystem, runUntil, worldSerializer } from 'gloam/testing';
import { createSparks } from '../src/game.ts';
import { Lantern, steerLantern } from '../src/lantern.ts';
import { Gathered } from '../src/spark.ts';

expect.addSnapshotSerializer(worldSerializer);

test('in a second, the lantern moves as far as its speed', () => {
  const world = createTestWorld();
  world.spawn(Lantern({ speed: 50 }));
  world.resource(Input).press('ArrowUp');
  runSystem(world, steerLantern, 60);
  expect(world).toMatchInlineSnapshot(`
    World at tick 60
      entity 1
        Lantern { speed: 50 }
        Transform { y: 50 }
  `);
});

test('there is a spark to the right of the start', async () => {
  const game = await createSparks('.gloam/assets');
  const gathered = recordEvents(game.world, Gathered);
  game.input.press('ArrowRight');
  runUntil(game, () => gathered.length > 0, { limit: 60 });
  expect(gathered).toEqual([{ total: 1 }]);
});
