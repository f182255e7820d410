// A real server and real sockets, all on 127.0.0.1. Each test waits for what it expects, and never for a time.
import { Client } from '@colyseus/sdk';
import * as G from 'gloam';
import * as N from 'gloam/net';
import { startServer } from 'gloam/server';
import { recordEvents } from 'gloam/testing';
import { protocolOf } from '../../app/features/net.ts';
import { createClient, createServer, defineTestGame, placeOf, walker } from './setting.ts';

const Break = N.defineClientMessage('Break');
const Hello = N.defineClientMessage('Hello', { name: '' });
const definition = { messages: [Break], greeting: Hello };
const online = defineTestGame(definition);
const fault = (code, message = '') => expect.objectContaining({ code, message: expect.stringContaining(message) });

const errors = [];
const sessions = [];
let server;

function createGame(room) {
  if (room === 'unmakeable') throw new Error('The password is swordfish.');
  const game = createServer(online, { body: (i) => walker(0, 50 * i) });
  game.world.on(Break, () => {
    throw new Error('Broken on purpose.');
  });
  return game;
}

beforeAll(async () => {
  // Colyseus logs every refusal and reconnection.
  for (const level of ['info', 'warn', 'error']) jest.spyOn(console, level).mockImplementation(() => undefined);
  const admit = ({ name }) => name !== 'Eve';
  server = await startServer({
    online,
    createGame,
    admit,
    port: 0,
    maxPlayers: 2,
    files: 'template',
    onError: (error) => errors.push(error),
  });
});
afterEach(() => sessions.splice(0).forEach((session) => session.leave()));
afterAll(() => server.close());

async function join(room, options = {}, game = createClient(online)) {
  const session = await N.joinGame(game, { url: server.url, room, ...options });
  sessions.push(session);
  return session;
}

/** Runs the clients in real time until something holds. */
async function until(holds) {
  for (let last = performance.now(), tries = 0; !holds(); tries++) {
    if (tries === 6000) throw new Error(`This never held: ${holds}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
    const now = performance.now();
    for (const { game } of sessions) game.step((now - last) / 1000);
    last = now;
  }
}

const roomNamed = (name) => server.rooms.find((room) => room.name === name);
const playersOf = ({ world }) =>
  world
    .query(N.NetPlayer)
    .rows.map((row) => ({ ...world.get(row, N.NetPlayer), ...placeOf(world, row) }))
    .sort((a, b) => a.y - b.y);

async function walkOn(session, room) {
  const [{ x }] = playersOf(roomNamed(room).game);
  session.game.input.press('x');
  await until(() => playersOf(roomNamed(room).game)[0].x > x + 10);
  session.game.input.release('x');
}

test('it listens on 127.0.0.1, serves its files, and takes no long request', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(await (await fetch(server.url)).text()).toContain('<!doctype html>');
  const long = await fetch(`${server.url}/matchmake/joinOrCreate/test`, { method: 'POST', body: 'x'.repeat(40_000) });
  expect(long.status).toBe(413);
  await expect(startServer({ online, createGame, port: 0 })).rejects.toEqual(fault('invalid-state', 'one server'));
});

test('two clients play in one room and agree with it, a third gets another, and an empty room ends', async () => {
  const [ann, bob, cat] = [await join('play'), await join('play'), await join('play')];
  expect(server.rooms.filter(({ name }) => name === 'play').map(({ players }) => players)).toEqual([2, 1]);
  await walkOn(ann, 'play');
  const { game } = roomNamed('play');
  const isAtRest = () =>
    game.world.query(G.CollisionObject).rows.every((row) => game.world.get(row, G.CollisionObject).vx === 0);
  await until(
    () =>
      isAtRest() && [ann, bob].every((one) => JSON.stringify(playersOf(one.game)) === JSON.stringify(playersOf(game))),
  );
  expect(playersOf(cat.game)).toHaveLength(1);
  for (const session of sessions) session.leave();
  await until(() => !roomNamed('play'));
  expect(() => game.tick()).toThrow(fault('invalid-state', 'destroyed'));
});

test('a client whose socket dies reconnects to its entity, and so does a new game with its ticket', async () => {
  const { matchMaker } = await import('@colyseus/core');
  const session = await join('drop');
  const { player } = session;
  const [{ id }] = playersOf(session.game);
  const changes = recordEvents(session.game.world, N.ConnectionChanged);
  matchMaker.getLocalRoomById(roomNamed('drop').id).clients[0].ref.terminate();
  await until(() => changes.length === 2);
  expect(changes.map(({ status }) => status)).toEqual(['reconnecting', 'connected']);
  expect(session.player).toBe(player);
  await walkOn(session, 'drop');

  const reloaded = await join('', { ticket: session.ticket });
  expect(playersOf(reloaded.game)).toEqual([expect.objectContaining({ id, connected: true })]);
  await walkOn(reloaded, 'drop');
});

test('refusals say why, keep secrets, and leave the game free to try again', async () => {
  const newer = createClient(defineTestGame({ ...definition, version: 2 }));
  await expect(join('no', {}, newer)).rejects.toEqual(
    fault('version-mismatch', 'runs version "1" of test, and this client has version "2"'),
  );
  const game = createClient(online);
  await expect(join('no', { greeting: { name: 'Eve' } }, game)).rejects.toEqual(fault('join-refused'));
  expect(roomNamed('no')).toBeUndefined();
  await expect(join('unmakeable', {}, game)).rejects.toEqual(fault('connection-failed', 'The server had an error.'));
  expect(errors.splice(0).map(({ message }) => message)).toEqual(['The password is swordfish.']);
  expect((await join('no', {}, game)).status).toBe('connected');
});

test.each([
  ['a message of Colyseus', (room) => room.send('anything', { a: 1 })],
  ['a request', (room) => room.request('anything').catch(() => undefined)],
  ['a frame that is too long', (room) => room.sendBytes(0, new Uint8Array(20_000))],
  ['a packet of no kind', (room) => room.sendBytes(0, Uint8Array.of(9))],
])('a client that sends %s is dropped for good, and its room goes on', async (name, misbehave) => {
  const good = await join(name);
  const bad = await new Client(server.url).joinOrCreate('test', {
    build: protocolOf(online).build,
    room: name,
    greeting: {},
  });
  let hasLeft = false;
  bad.onMessage(0, () => undefined);
  bad.onLeave(() => (hasLeft = true));
  await until(() => playersOf(good.game).length === 2);
  const left = recordEvents(roomNamed(name).game.world, N.PlayerLeft);
  misbehave(bad);
  await until(() => hasLeft && playersOf(good.game).length === 1);
  expect(left.map(({ reason }) => reason)).toEqual([
    expect.stringContaining('The server dropped this client, because it sent'),
  ]);
  await walkOn(good, name);
});

test('a room that throws ends alone', async () => {
  const [doomed, spared] = [await join('doomed'), await join('spared')];
  const changes = recordEvents(doomed.game.world, N.ConnectionChanged);
  N.sendToServer(doomed.game.world, Break);
  await until(() => doomed.status === 'ended' && !roomNamed('doomed'));
  expect(changes).toEqual([{ status: 'ended', reason: 'The room has ended, because of an error on the server.' }]);
  expect(errors.splice(0)).toEqual([fault('system-failed', 'Broken on purpose.')]);
  await walkOn(spared, 'spared');
});

test('closing tells the players', async () => {
  const session = await join('last');
  const changes = recordEvents(session.game.world, N.ConnectionChanged);
  await server.close();
  await until(() => session.status === 'ended');
  expect(changes).toEqual([{ status: 'ended', reason: 'The server has stopped.' }]);
  expect(errors).toEqual([]);
});

test('a full server refuses, and a player who stays away loses their seat', async () => {
  await server.close();
  server = await startServer({ online, createGame, port: 0, reconnectTime: 0.05, maxRooms: 1 });
  const stayer = await join('again');
  await expect(join('another')).rejects.toEqual(fault('join-refused', 'The server is full.'));
  const goer = await new Client(server.url).joinOrCreate('test', {
    build: protocolOf(online).build,
    room: 'again',
    greeting: {},
  });
  await new Promise((resolve) => goer.onMessage(0, resolve));
  const left = recordEvents(roomNamed('again').game.world, N.PlayerLeft);
  goer.reconnection.enabled = false;
  goer.connection.close();
  await until(() => left.length > 0 && playersOf(stayer.game).length === 1);
  expect(left.at(-1).reason).toBe('The connection was lost.');
});
