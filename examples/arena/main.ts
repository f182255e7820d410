// The arena with no server: the room runs in this page, behind a made-up round trip of 100 ms.
import { defineSystem } from 'gloam';
import { createTestNetwork } from 'gloam/net';
import { show } from '../show.ts';
import { createArenaClient } from './game.ts';
import { createArenaRoom, ROOM } from './room.ts';

const network = createTestNetwork(await createArenaRoom('..'), { ...ROOM, latency: 0.05 });
const runRoom = defineSystem({ name: 'run-room', phase: 'fixed', run: () => void network.tick() });
const game = await createArenaClient('..', [runRoom]);
await network.join(game, { greeting: { name: 'You' } });
await show(game);
