import { Input, Transform } from 'gloam';
import { createTestWorld, recordEvents, runSystem } from 'gloam/testing';
import { createSparks } from '../src/game.ts';
import { Lantern, steerLantern } from '../src/lantern.ts';
import { Gathered } from '../src/spark.ts';

test('in a second, the lantern moves as far as its speed', () => {
  const world = createTestWorld();
  const lantern = world.spawn(Lantern({ speed: 50 }));
  world.resource(Input).press('ArrowUp');
  runSystem(world, steerLantern, 60);
  expect(world.get(lantern, Transform).y).toBeCloseTo(50);
});

test('there is a spark to the right of the start', async () => {
  const game = await createSparks('.gloam/assets');
  const gathered = recordEvents(game.world, Gathered);
  game.input.press('ArrowRight');
  game.tick(40);
  expect(gathered).toEqual([{ total: 1 }]);
});
