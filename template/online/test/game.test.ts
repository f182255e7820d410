import { Transform } from 'gloam';
import { createTestNetwork } from 'gloam/net';
import { recordEvents } from 'gloam/testing';
import { createClient } from '../src/client.ts';
import { createRoom } from '../src/room.ts';
import { Gathered } from '../src/rules.ts';

const ASSETS = '.gloam/assets';

test('one player walks to a spark, and the other sees it', async () => {
  const network = createTestNetwork(await createRoom(ASSETS), { latency: 0.05, jitter: 0.01 });
  const ann = await network.join(await createClient(ASSETS));
  const bob = await network.join(await createClient(ASSETS));
  const gathered = recordEvents(ann.game.world, Gathered);

  ann.game.input.press('ArrowRight');
  await network.tick(40);
  ann.game.input.release('ArrowRight');
  await network.tick(30);

  expect(gathered).toEqual([{ total: 1 }]);
  const annForBob = bob.entityFor(ann.serverPlayer);
  expect(annForBob && bob.game.world.get(annForBob, Transform)).toEqual(ann.game.world.get(ann.player, Transform));
});
