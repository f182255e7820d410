import { Transform } from 'gloam';
import { createMyGame } from '../src/game.ts';
import { Spin } from '../src/spin.ts';

test('in two seconds, the star turns by two radians', async () => {
  const game = await createMyGame('.gloam/assets');
  const [star] = game.world.query(Spin);
  game.tick(120);
  expect(game.world.get(star, Transform).rotation).toBeCloseTo(2);
});
