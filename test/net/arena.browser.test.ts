// Two browsers play the arena through a real server. The test gives out the ticks, so a busy machine changes nothing.
import { matchMaker } from '@colyseus/core';
import { CharacterController, teleport, Transform } from 'gloam';
import { inputOf, NetPlayer } from 'gloam/net';
import { startServer } from 'gloam/server';
import { recordEvents } from 'gloam/testing';
import { Bot } from '../../examples/arena/bots.ts';
import { createArenaRoom, Down, ROOM } from '../../examples/arena/room.ts';
import { arena, Fighter, Struck } from '../../examples/arena/rules.ts';
import { blob, picture, useBrowser } from '../support/browser.ts';

const browsers = [useBrowser(), useBrowser()];

/** Each round is 3 ticks, and a packet is held for one round each way. That makes a round trip of 100 ms. */
const ROUND = 3;

let server;
beforeAll(async () => {
  server = await startServer({ ...ROOM, online: arena, createGame: () => createArenaRoom('assets/files'), port: 0 });
});
afterAll(() => server.close());

/** Runs in the page: stops the game from running by itself, and lets the test delay the room's socket. */
function holdSocket() {
  window.requestAnimationFrame = () => 0;
  // A slow round must not be taken for a dead line.
  window.setInterval = () => 0;
  const line = (window.line = { isHeld: false, up: [], down: [], sent: 0, newestTick: 0 });
  window.WebSocket = class extends WebSocket {
    send(data) {
      const copy = data.slice();
      if (line.isHeld && this.url.includes('sessionId')) line.up.push(() => super.send(copy, line.sent++));
      else super.send(copy);
    }
    set onmessage(listener) {
      super.onmessage = (event) => {
        if (!line.isHeld) return listener(event);
        line.down.push(() => listener(event));
        // After Colyseus's two bytes, and the packet's kind.
        line.newestTick = new DataView(event.data).getUint32(3, true);
      };
    }
  };
  /** Gives how many packets have gone to the server. */
  window.playRound = async (serverTick, ticks) => {
    while (line.newestTick <= serverTick - ticks) await new Promise((resolve) => setTimeout(resolve));
    const [leaving, arriving] = [line.up.splice(0), line.down.splice(0, line.down.length - 1)];
    for (const deliver of [...leaving, ...arriving]) deliver();
    for (let i = 0; i < ticks; i++) game.step(1 / 60);
    return line.sent;
  };
  window.fighters = () =>
    game.world.query().rows.flatMap((row) => {
      const read = (name) =>
        game.world.components(row).flatMap((one) => (one.name === name ? game.world.get(row, one) : []));
      return read('Fighter').map(({ name, health }) => ({
        name,
        health,
        x: read('Transform')[0].x,
        y: read('Transform')[0].y,
      }));
    });
}

const pause = () => new Promise((resolve) => setTimeout(resolve));
const isHood = ([r, g, b]) => g > 140 && b > 120 && r < g * 0.7;

test('two browsers walk among walls with few corrections, shoot, and end in agreement with the server', async () => {
  const pages = await Promise.all(
    ['Ann', 'Bob'].map(async (name, i) => {
      const url = `${process.env.GLOAM_EXAMPLES_URL}arena/online/?name=${name}&server=${server.url}`;
      const page = await browsers[i](url, {}, (opened) => opened.addInitScript(holdSocket));
      await page.waitForFunction(() => window.view, undefined, { polling: 50 });
      return page;
    }),
  );
  const each = (code, argument) => Promise.all(pages.map((page) => page.evaluate(code, argument)));
  expect(server.rooms.map(({ players }) => players)).toEqual([2]);
  const [{ id, game }] = server.rooms;
  const { world } = game;
  const room = matchMaker.getLocalRoomById(id);
  room.setTimestep();
  await each(() => (line.isHeld = true));

  let arrived = 0;
  for (const { ref } of room.clients) ref.on('message', () => arrived++);
  async function play(rounds) {
    for (let i = 0; i < rounds; i++) {
      for (let tick = 0; tick < ROUND; tick++) room.tick(room.host);
      const sent = await each(([serverTick, ticks]) => playRound(serverTick, ticks), [room.host.ticks, ROUND]);
      while (arrived < sent[0] + sent[1]) await pause();
    }
  }

  // The bots have taken their places by now. They stand aside, so that only the players decide what happens.
  await play(11);
  expect(world.query(Bot).length).toBe(6);
  for (const bot of world.query(Bot)) {
    world.set(bot, Bot, { patience: 1e9 });
    inputOf(world, bot).releaseAll();
  }
  await play(1);
  world.each([Down], (down) => void (down.left = 0));
  await play(1);
  const [ann, bob] = ['Ann', 'Bob'].map((name) =>
    world.entity(world.query(NetPlayer).rows.find((row) => world.get(row, Fighter).name === name)),
  );
  for (const bot of world.query(Bot)) teleport(world, bot, { x: 744, y: -456 });
  teleport(world, ann, { x: 40, y: -40 });
  teleport(world, bob, { x: 120, y: -40 });
  for (const player of [ann, bob]) world.set(player, Fighter, { health: 4 });
  await play(8);

  // The camera is in the map's corner, so the page's pixels are the map's.
  const struck = recordEvents(world, Struck);
  await play(12);
  const shot = picture(await pages[0].evaluate(() => view.frame(0) ?? view.canvas.toDataURL()));
  const bobOnScreen = blob(
    shot,
    (pixel, i) => isHood(pixel) && Math.abs((i % 480) - 120) < 30 && Math.abs(i / 480 - 40) < 14,
  );
  expect(Math.abs(bobOnScreen.x - 120)).toBeLessThan(4);
  await pages[0].mouse.click(120, 40);
  await play(6);
  expect(struck).toEqual([{ target: bob, by: ann }]);

  const counts = () =>
    each(() => ({ checks: session.reconciliations, corrections: session.corrections, lag: session.lag }));
  const before = await counts();
  let bumps = 0;
  for (const keys of ['W', 'DS', 'S', 'A', 'SD', 'D', 'WD', 'WA']) {
    for (const page of pages) for (const key of keys) await page.keyboard.down(`Key${key}`);
    await play(12);
    bumps += [ann, bob].filter((player) => world.get(player, CharacterController).onWall).length;
    for (const page of pages) for (const key of keys) await page.keyboard.up(`Key${key}`);
  }
  await play(10);
  expect(bumps).toBeGreaterThan(3);
  (await counts()).forEach(({ checks, corrections, lag }, i) => {
    expect(lag).toBeGreaterThanOrEqual(0.1);
    expect(checks - before[i].checks).toBeGreaterThan(100);
    expect((corrections - before[i].corrections) / (checks - before[i].checks)).toBeLessThan(0.05);
  });

  const truth = [ann, bob].map((player) => {
    const [{ name, health }, { x, y }] = [world.get(player, Fighter), world.get(player, Transform)];
    return { name, health, x, y };
  });
  expect(truth.map(({ health }) => health)).toEqual([4, 3]);
  // The bots are out of range, so neither browser knows of them.
  expect(await each(() => fighters().sort((a, b) => (a.name < b.name ? -1 : 1)))).toEqual([truth, truth]);
});
