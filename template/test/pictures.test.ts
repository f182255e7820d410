import { matchers } from 'gloam/testing';
import { createSparks } from '../src/game.ts';

expect.extend(matchers);

// The first run stores the picture in __pictures__. After a change that you mean, run `npm run test:pictures -- -u`.
test('the meadow looks as it did', async () => {
  await expect(await createSparks('.gloam/assets')).toMatchPicture('meadow');
}, 60_000);
