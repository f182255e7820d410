import { matchers } from 'gloam/testing';
import { createMyGame } from '../src/game.ts';

expect.extend(matchers);

// The first run stores the picture in __pictures__. After a change that you mean, run `npm run test:pictures -- -u`.
test('the start looks as it did', async () => {
  await expect(await createMyGame('.gloam/assets')).toMatchPicture('start');
}, 60_000);
