import * as G from 'gloam';
import * as N from 'gloam/net';
import { createTestTiles, createTestWorld, recordEvents, recordSounds, runSystem } from 'gloam/testing';
import { writeInputs, writeMessage } from '../../src/net/packets.ts';
import {
  beep,
  createClient,
  createServer,
  defineTestGame,
  maze,
  openRoom,
  placeOf,
  SPEED,
  walk,
  walker,
} from './setting.ts';

const { Replicated } = N;
const { Transform } = G;
const SETTLE = 30;
const fault = (code, message = '') => expect.objectContaining({ code, message: expect.stringContaining(message) });
const fixed = (name, run) => G.defineSystem({ name, phase: 'fixed', run });

const Stats = G.defineComponent('Stats', {
  health: 10,
  level: G.field.number(1, { integer: true }),
  title: 'none',
  isElite: false,
  mood: G.field.enum(['calm', 'angry']),
  color: G.field.color('#fff'),
  home: G.field.vector([0, 0]),
  target: G.field.entity(),
});
const Marker = G.defineComponent('Marker');
const Hand = G.defineComponent('Hand', { cards: '' });
const Say = N.defineClientMessage('Say', {
  text: '',
  volume: G.field.number(1, { min: 0, max: 3 }),
  about: G.field.entity(),
});
const Said = N.defineServerMessage('Said', { text: '', by: G.field.entity(), sound: G.field.asset(G.Sound) });

describe('replication', () => {
  test('every kind of field arrives, changes and goes back to its default, for a late joiner too', async () => {
    const { world, join, tick } = openRoom({ game: { components: [Stats, Marker] } });
    const early = await join();
    const values = { health: 0.1, level: 2 ** 40 + 1, title: 'Zoë 🦊', isElite: true, mood: 'angry', home: [3, -4] };
    const entity = world.spawn(Replicated(), Marker(), Stats({ ...values, color: '#ff0000' }));
    await tick(SETTLE);
    const late = await join();
    const read = (client) => client.world.get(client.entityFor(entity), Stats);
    for (const client of [early, late]) {
      expect(read(client)).toEqual({ ...values, color: { r: 1, g: 0, b: 0, a: 1 } });
      expect(client.world.has(client.entityFor(entity), Marker)).toBe(true);
    }
    world.add(entity, Stats({ level: 7 }));
    world.remove(entity, Marker);
    await tick(SETTLE);
    expect(read(late)).toEqual(world.get(entity, Stats));
    expect(late.world.has(late.entityFor(entity), Marker)).toBe(false);
    const copy = late.entityFor(entity);
    world.despawn(entity);
    await tick(SETTLE);
    expect(late.world.alive(copy)).toBe(false);
  });

  test('every built-in component can be listed, and arrives', async () => {
    const listed = [Transform, G.GameObject, G.CollisionObject, G.CharacterController, G.Tilemap];
    const all = Object.values(G).filter((value) => value.fields && value.options && !listed.includes(value));
    const missing = [];
    while (all.length > 0) {
      const components = all.splice(0, 50);
      const { world, join } = openRoom({ game: { components } });
      // Some would end at once, or need more than their defaults, so none is let run.
      const entities = components.map((component) =>
        world.spawn(Replicated(), G.GameObject({ enabled: false }), component()),
      );
      const client = await join();
      missing.push(...components.filter((component, i) => !client.world.has(client.entityFor(entities[i]), component)));
    }
    expect(missing.map(({ name }) => name)).toEqual([]);
  });

  test('only what is marked and listed is sent', async () => {
    const { world, join } = openRoom({ game: { components: [{ component: Stats, except: ['title'] }] } });
    const unmarked = world.spawn(Stats());
    const marked = world.spawn(Replicated(), Stats({ health: 3, title: 'hidden' }), Hand({ cards: 'AK' }));
    const client = await join();
    const copy = client.entityFor(marked);
    expect(client.entityFor(unmarked)).toBeUndefined();
    expect(client.world.get(copy, Stats)).toMatchObject({ health: 3, title: 'none' });
    expect(client.world.has(copy, Hand)).toBe(false);
  });

  test("references and parents lead to the client's own entities, and a child can leave a dying parent", async () => {
    const { world, join, tick } = openRoom({ game: { components: [Stats] } });
    const child = world.spawn(Replicated(), Stats(), Transform({ x: 5 }));
    const parent = world.spawn(Replicated(), Stats({ target: child }), Transform({ x: 100 }));
    world.set(child, Transform, { parent });
    world.set(child, Stats, { target: parent });
    const client = await join();
    const [ownChild, ownParent] = [child, parent].map((entity) => client.entityFor(entity));
    expect(G.worldPose(client.world, ownChild).x).toBe(105);
    expect(client.world.get(ownChild, Stats).target).toBe(ownParent);
    expect(client.world.get(ownParent, Stats).target).toBe(ownChild);
    G.setParent(world, child, undefined);
    world.despawn(parent);
    await tick(SETTLE);
    expect(client.world.get(ownChild, Transform)).toMatchObject({ x: 105, parent: undefined });
    expect(client.world.get(ownChild, Stats).target).toBeUndefined();
  });

  test("assets arrive as the client's own, whose files it loads and later frees", async () => {
    const { server, world, join, tick } = openRoom({ game: { components: [G.Sprite, G.SoundSource] } });
    const art = await server.assets.load('cave/things.json');
    const crate = world.spawn(Replicated(), G.Sprite({ image: art.frame('crate') }));
    const client = await join();
    const { assets } = client.game;
    expect(client.world.get(client.entityFor(crate), G.Sprite).image).toBe(
      assets.get('cave/things.json').frame('crate'),
    );
    world.add(crate, G.SoundSource({ sound: await server.assets.load('cave/coin.wav'), playing: false }));
    await tick(SETTLE);
    expect(client.world.get(client.entityFor(crate), G.SoundSource).sound).toBe(assets.get('cave/coin.wav'));
    client.leave();
    expect(assets.paths()).toEqual([]);
  });

  test('what cannot be sent costs one warning that says how to mend it', async () => {
    const { world, join, tick } = openRoom({ game: { components: [G.Sprite] } });
    const warnings = recordEvents(world, G.Warning);
    world.spawn(Replicated(), G.Sprite({ image: G.createImage(1, 1) }));
    world.spawn(Replicated(), Transform({ parent: world.spawn(Transform()) }));
    await join();
    await tick(SETTLE);
    expect(warnings).toEqual([
      fault('unsupported', 'Sprite.image'),
      fault('unsupported', 'its parent lacks Replicated'),
    ]);
  });

  test('tile edits, layers and sources arrive, are undone, and make colliders', async () => {
    const other = createTestTiles();
    const { world, join, tick } = openRoom({ game: { definitions: { other } } });
    const map = world.spawn(Replicated(), G.Tilemap({ map: maze }));
    const early = await join();
    G.setTile(world, map, 0, 8, 1, 0);
    G.setTile(world, map, 0, 3, 2, undefined);
    G.setTile(world, map, 0, 5, 4, { index: 1, source: other, flipX: true });
    G.setLayer(world, map, 0, { opacity: 0.5 });
    await tick(SETTLE);
    const late = await join();
    await tick();
    for (const client of [early, late]) {
      const copy = client.entityFor(map);
      expect(G.getTiles(client.world, copy, 0)).toEqual(G.getTiles(world, map, 0));
      expect(G.getLayer(client.world, copy, 0).opacity).toBe(0.5);
      expect(G.overlapPoint(client.world, [8.5 * 16, -1.5 * 16])).toHaveLength(1);
    }
    G.setTile(world, map, 0, 8, 1, undefined);
    await tick(SETTLE);
    expect(G.getTile(late.world, late.entityFor(map), 0, 8, 1)).toBeUndefined();
  });

  test("an LDtk level's cell values arrive", async () => {
    const { server, world, join } = openRoom();
    const { map: level } = (await server.assets.load('dungeon/dungeon.ldtk')).level('Vault');
    const map = world.spawn(Replicated(), G.Tilemap({ map: level }));
    G.setCellValue(world, map, 'Walls', 20, 9, 1);
    const client = await join();
    expect(G.getCellValue(client.world, client.entityFor(map), 'Walls', 20, 9)).toBe(1);
  });

  test('chosen resources arrive, changed in place', async () => {
    const Score = G.defineResource('Score', () => ({ round: 1, points: new Map() }));
    const Secret = G.defineResource('Secret', () => ({ word: '' }));
    const { world, join, tick } = openRoom({ game: { resources: [Score] } });
    world.resource(Score).round = 4;
    world.resource(Secret).word = 'swordfish';
    const client = await join();
    const held = client.world.resource(Score);
    expect(held.round).toBe(4);
    world.resource(Score).points.set('ann', 3);
    await tick(SETTLE);
    expect(held).toEqual({ round: 4, points: new Map([['ann', 3]]) });
    expect(client.world.resource(Secret).word).toBe('');
  });

  test('a world at rest costs only the headers, and one of 5,000 entities arrives whole', async () => {
    const { world, join, tick } = openRoom({ game: { components: [Stats] } });
    for (let i = 0; i < 5000; i++) world.spawn(Replicated(), Stats({ title: `number ${i}` }));
    const client = await join();
    expect(new Set(client.world.query(Stats).rows.map((row) => client.world.get(row, Stats).title)).size).toBe(5000);
    await tick(6);
    const before = client.bytesReceived;
    await tick(15);
    expect(client.bytesReceived - before).toBe(5 * 14);
  });

  test("a client's scenes and despawns take nothing of the room's for good", async () => {
    const { world, join, tick } = openRoom();
    const rock = world.spawn(Replicated(), Transform({ x: 9 }));
    const client = await join();
    const copy = client.entityFor(rock);
    await G.switchScene(client.world, G.defineScene({ name: 'one', enter() {} }));
    await G.switchScene(client.world, G.defineScene({ name: 'two', enter() {} }));
    expect(client.entityFor(rock)).toBe(copy);
    client.world.despawn(copy);
    client.world.despawn(client.player);
    await tick(3);
    expect(placeOf(client.world, client.entityFor(rock)).x).toBe(9);
    expect(client.world.has(client.player, N.Controlled)).toBe(true);
  });

  test('a snapshot that the server loads reaches its clients', async () => {
    const { world, join, tick } = openRoom();
    const rock = world.spawn(Replicated(), Transform({ x: 1 }));
    const client = await join();
    const saved = await G.saveSnapshot(world);
    world.despawn(rock);
    client.input.press('x');
    await tick(SETTLE);
    client.input.release('x');
    await tick(SETTLE);
    await G.loadSnapshot(world, saved);
    await tick(SETTLE);
    expect(placeOf(client.world, client.entityFor(rock)).x).toBe(1);
    expect(placeOf(client.world, client.player).x).toBe(24);
  });
});

describe('messages', () => {
  test('go both ways, typed, with their sender and their entities', async () => {
    const { world, join, tick } = openRoom({ game: { messages: [Say, Said] } });
    const heard = recordEvents(world, Say);
    world.on(Say, ({ text, from }) => N.sendToPlayers(world, Said, { text, by: from, sound: beep }, { except: from }));
    const [ann, bob] = [await join(), await join()];
    await tick(SETTLE);
    const [annHeard, bobHeard] = [ann, bob].map((client) => recordEvents(client.world, Said));
    N.sendToServer(ann.world, Say, { text: 'hi', about: ann.entityFor(bob.serverPlayer) });
    await tick(SETTLE);
    expect(heard).toEqual([{ text: 'hi', volume: 1, about: bob.serverPlayer, from: ann.serverPlayer }]);
    expect(bobHeard).toEqual([{ text: 'hi', by: bob.entityFor(ann.serverPlayer), sound: beep }]);
    expect(annHeard).toEqual([]);
  });

  test('that are kept reach a late joiner, unless they were private', async () => {
    const News = N.defineServerMessage('News', { text: '' }, { keep: 2 });
    const { world, join, tick } = openRoom({ game: { messages: [News, Said] } });
    const first = await join();
    for (const text of ['a', 'b', 'c']) N.sendToPlayers(world, News, { text });
    N.sendToPlayers(world, News, { text: 'private' }, { to: first.serverPlayer });
    await tick(3);
    const late = await join();
    const news = recordEvents(late.world, News);
    await tick(SETTLE);
    expect(news).toEqual([{ text: 'b' }, { text: 'c' }]);
  });

  test('a greeting is checked, admitted and announced', async () => {
    const Hello = N.defineClientMessage('Hello', { name: '' });
    const { world, join } = openRoom({ game: { greeting: Hello }, admit: async ({ name }) => name !== 'Eve' });
    const greetings = recordEvents(world, Hello);
    const ann = await join({ greeting: { name: 'Ann' } });
    await expect(join({ greeting: { name: 'Eve' } })).rejects.toEqual(fault('join-refused'));
    await expect(join({ greeting: { name: 'x'.repeat(2000) } })).rejects.toEqual(fault('join-refused', '1024 bytes'));
    expect(greetings).toEqual([{ name: 'Ann', from: ann.serverPlayer }]);
  });

  test('a typed array goes as a list, and what JSON would spoil is refused before it is sent', async () => {
    const when = G.field.optional('a date', (input) => (input instanceof Date ? input : undefined));
    const Ping = N.defineClientMessage('Ping', { at: G.field.vector([0, 0]), when });
    const { world, join, tick } = openRoom({ game: { messages: [Ping] } });
    const [client, pings] = [await join(), recordEvents(world, Ping)];
    expect(() => N.sendToServer(client.world, Ping, { when: new Date(0) })).toThrow(
      fault('invalid-field', 'Ping.when'),
    );
    N.sendToServer(client.world, Ping, { at: Float32Array.of(1, 2) });
    await tick(6);
    expect(pings).toMatchObject([{ at: [1, 2] }]);
  });

  test('slips are refused where they are made', async () => {
    const { world, join } = openRoom({ game: { messages: [Say] } });
    const client = await join();
    expect(() => N.sendToServer(client.world, Say, { volume: 9 })).toThrow(fault('invalid-field', 'Say.volume'));
    expect(() => N.sendToServer(client.world, Say, { text: 'x'.repeat(2000) })).toThrow(fault('limit-exceeded'));
    expect(() => N.sendToPlayers(world, Said)).toThrow(fault('unknown-name', 'not among the messages'));
    expect(() => N.sendToPlayers(world, Said, {}, { to: undefined })).toThrow(fault('invalid-argument', 'an entity'));
  });
});

describe('input', () => {
  test("each player's actions reach the server as theirs, and a tap is seen exactly once", async () => {
    const taps = [];
    const watch = fixed('watch', (world) =>
      world.each([N.Controlled], (_, player) => N.inputOf(world, player).pressed('fire') && taps.push(player)),
    );
    const { world, join, tick } = openRoom({ game: { pointer: true }, server: { systems: [watch] }, jitter: 0.04 });
    const [ann, bob] = [await join(), await join()];
    ann.input.press('x', -0.5);
    bob.input.press('fire');
    bob.input.release('fire');
    bob.input.movePointer(330, 200);
    await tick(SETTLE);
    expect(N.inputOf(world, ann.serverPlayer).axis('x')).toBeCloseTo(-0.5, 2);
    expect(N.inputOf(world, bob.serverPlayer).axis('x')).toBe(0);
    expect(N.inputOf(world, bob.serverPlayer).pointerInWorld).toEqual([10, -20]);
    expect(taps).toEqual([bob.serverPlayer]);
    expect(() => N.inputOf(world, bob.serverPlayer).held('Space')).toThrow(fault('unknown-name', '"fire"'));
  });

  test('a bot, or a test of one system, presses actions with no network', () => {
    const world = createTestWorld({ plugins: [defineTestGame()] });
    const bot = world.spawn(N.Controlled(), ...walker());
    N.inputOf(world, bot).press('x', 1);
    N.inputOf(world, bot).press('x', -1);
    runSystem(world, walk);
    expect(world.get(bot, G.CollisionObject).vx).toBe(-SPEED);
  });

  test('sending more input makes nobody faster', async () => {
    const { world, join, tick } = openRoom();
    const client = await join();
    const input = { amounts: [127, 0, 0], edges: [0, 0, 0], pointer: [0, 0], seenTick: 0 };
    client.input.press('x');
    for (let i = 0; i < 30; i++) {
      client.sendRaw(writeInputs([input, input, input], 3));
      await tick();
    }
    expect(placeOf(world, client.serverPlayer).x - 24).toBeLessThanOrEqual(SPEED / 2);
  });
});

describe('prediction', () => {
  test('the player moves on the very tick of a press, long before the server hears', async () => {
    const { world, join, tick } = openRoom({ latency: 0.2 });
    const client = await join();
    client.input.press('x');
    await tick(6);
    expect(placeOf(client.world, client.player).x).toBeCloseTo(24 + SPEED / 10);
    expect(placeOf(world, client.serverPlayer).x).toBe(24);
  });

  test.each([0, 0.03])(
    'at 100 ms with a jitter of %s s, a walk among walls is corrected in under 5%% of checks, and all worlds then agree',
    async (jitter) => {
      const body = (i) => [
        ...walker(24 + 96 * i),
        G.CollisionObject({ shape: G.circle(5), group: 'player', mask: ['default'] }),
      ];
      const { world, join, tick } = openRoom({ jitter, server: { body } });
      world.spawn(Replicated(), G.Tilemap({ map: maze }));
      const clients = [await join(), await join()];
      const random = new G.Random(5);
      let bumps = 0;
      for (let turn = 0; turn < 40; turn++) {
        for (const { input } of clients) {
          input.releaseAll();
          for (const axis of 'xy') input.press(axis, random.integer(-1, 1));
        }
        await tick(random.integer(5, 25));
        bumps += Number(world.get(clients[0].serverPlayer, G.CharacterController).onWall);
      }
      for (const { input } of clients) input.releaseAll();
      await tick(SETTLE);
      expect(bumps).toBeGreaterThan(5);
      for (const client of clients) {
        expect(client.reconciliations).toBeGreaterThan(150);
        expect(client.corrections / client.reconciliations).toBeLessThan(0.05);
        for (const { serverPlayer } of clients)
          expect(placeOf(client.world, client.entityFor(serverPlayer))).toEqual(placeOf(world, serverPlayer));
      }
    },
  );

  test.each([
    ['a character', [G.CharacterController(), G.CollisionObject({ shape: G.box(8, 8) })]],
    ['a dynamic body', [G.CollisionObject({ type: 'dynamic', shape: G.circle(4), lockRotation: true, friction: 0 })]],
  ])('%s that runs and jumps under gravity is predicted', async (_, parts) => {
    const run = fixed('run', (world) =>
      world.each([N.Controlled, G.CollisionObject], (_, body, player) => {
        body.vx = N.inputOf(world, player).axis('x') * 40;
        if (N.inputOf(world, player).pressed('fire')) body.vy = 120;
      }),
    );
    const gravity = [0, -900];
    const body = () => [Transform({ x: 24, y: -104 }), ...parts];
    const { world, join, tick } = openRoom({ game: { predict: [run] }, server: { gravity, body } });
    world.spawn(Replicated(), G.Tilemap({ map: maze }));
    const client = await join({}, { gravity });
    await tick(60);
    const before = client.corrections;
    client.input.press('x');
    for (let jump = 0; jump < 4; jump++) {
      client.input.press('fire');
      client.input.release('fire');
      await tick(30);
    }
    client.input.release('x');
    await tick(SETTLE);
    expect(placeOf(world, client.serverPlayer).x).toBeGreaterThan(100);
    expect(client.corrections - before).toBeLessThan(2);
    // The client is some ticks ahead, and a dynamic body is still settling into the floor.
    const { x, y } = placeOf(world, client.serverPlayer);
    expect(placeOf(client.world, client.player)).toEqual({ x: expect.closeTo(x, 6), y: expect.closeTo(y, 6) });
  });

  test('a shove on the server is one correction, which keeps later input and is drawn as a glide', async () => {
    const { world, join, tick } = openRoom();
    let drawnY;
    const note = G.defineSystem({
      name: 'note',
      phase: 'late',
      run: () => (drawnY = G.drawnPose(client.world, client.player).y),
    });
    const client = await join({}, { systems: [note] });
    client.input.press('x');
    await tick(SETTLE);
    world.set(client.serverPlayer, Transform, { y: 16 });
    const drawn = [];
    for (let i = 0; i < 60; i++) drawn.push(await tick().then(() => drawnY));
    expect(client.corrections).toBe(1);
    expect(placeOf(client.world, client.player)).toEqual({ x: expect.closeTo(24 + SPEED * 1.5), y: 16 });
    expect(Math.max(...drawn.slice(1).map((y, i) => y - drawn[i]))).toBeLessThan(10);
    expect(drawn.at(-1)).toBe(16);
  });

  test('sounds, events and spawns happen once, though their ticks are run again', async () => {
    const Fired = G.defineEvent('Fired');
    let replays = 0;
    const fire = fixed('fire', (world) =>
      world.each([N.Controlled], (_, player) => {
        if (!N.inputOf(world, player).pressed('fire')) return;
        replays += Number(N.isReplaying(world));
        G.playSound(world, beep);
        world.emit(Fired);
        world.spawn(Marker());
      }),
    );
    const wind = fixed('wind', (world) => world.each([N.Controlled, Transform], (_, place) => void (place.y += 0.5)));
    const { join, tick } = openRoom({ game: { predict: [walk, fire] }, server: { systems: [wind] } });
    const client = await join();
    const [sounds, events] = [recordSounds(client.world), recordEvents(client.world, Fired)];
    client.input.press('fire');
    await tick(SETTLE);
    expect(replays).toBeGreaterThan(1);
    expect({ sounds: sounds.length, events: events.length, spawns: client.world.query(Marker).length }).toEqual({
      sounds: 1,
      events: 1,
      spawns: 1,
    });
  });

  test("a replicated entity that a predicted system spawns is there at once, and gives way to the server's", async () => {
    const drop = fixed('drop', (world) =>
      world.each(
        [N.Controlled],
        (_, player) => N.inputOf(world, player).pressed('fire') && world.spawn(Replicated(), Marker()),
      ),
    );
    const { world, join, tick } = openRoom({ game: { predict: [drop], components: [Marker] } });
    const client = await join();
    client.input.press('fire');
    const counts = new Set();
    for (let i = 0; i < SETTLE; i++) counts.add(await tick().then(() => client.world.query(Marker).length));
    expect([...counts]).toEqual([1]);
    expect(client.world.entity(client.world.query(Marker).first)).toBe(
      client.entityFor(world.entity(world.query(Marker).first)),
    );
  });

  test("a component that was wrongly predicted is taken back, and one that is the client's own stays", async () => {
    const guess = fixed('guess', (world) =>
      world.each(
        [N.Controlled],
        (_, player) => !N.isServer(world) && N.inputOf(world, player).pressed('fire') && world.add(player, Marker()),
      ),
    );
    const { join, tick } = openRoom({ game: { predict: [guess], components: [Marker, Stats] } });
    const client = await join();
    client.world.add(client.player, Stats());
    client.input.press('fire');
    await tick();
    expect(client.world.has(client.player, Marker)).toBe(true);
    await tick(SETTLE);
    expect({ marker: client.world.has(client.player, Marker), stats: client.world.has(client.player, Stats) }).toEqual({
      marker: false,
      stats: true,
    });
  });

  test('a client that was paused catches up, and its lag settles again', async () => {
    const { world, join, tick } = openRoom();
    const comet = world.spawn(Replicated(), G.CollisionObject({ type: 'kinematic', vx: 60 }), Transform({ y: 500 }));
    const client = await join();
    client.world.time.paused = true;
    await tick(300);
    client.world.time.paused = false;
    await tick(120);
    expect(placeOf(world, comet).x - placeOf(client.world, client.entityFor(comet)).x).toBeLessThan(15);
    expect(client.lag).toBeLessThan(0.2);
  });
});

describe('interpolation', () => {
  test.each([
    ['kinematic', [G.CollisionObject({ type: 'kinematic', vx: 60 })]],
    ['dynamic', [G.CollisionObject({ type: 'dynamic', vx: 60, gravityScale: 0 })]],
    ['character', [G.CollisionObject({ vx: 60 }), G.CharacterController({ mode: 'top-down' })]],
  ])('a %s body moves evenly through jitter, a little in the past', async (_, parts) => {
    const { world, join, tick } = openRoom({ jitter: 0.04 });
    const mover = world.spawn(Replicated(), Transform({ y: 500 }), ...parts);
    const client = await join({}, { gravity: [0, -900] });
    await tick(SETTLE);
    const copy = client.entityFor(mover);
    const xs = [];
    for (let i = 0; i < 60; i++) xs.push(await tick().then(() => placeOf(client.world, copy).x));
    const steps = xs.slice(1).map((x, i) => x - xs[i]);
    expect(Math.max(...steps.map((step) => Math.abs(step - 1)))).toBeLessThanOrEqual(0.1 + 1e-9);
    // At a pixel a tick: the latency, half of the jitter, the delay, and a tick or two between patches.
    expect(Math.abs(placeOf(world, mover).x - xs.at(-1) - 11)).toBeLessThan(2.5);
    expect(placeOf(client.world, copy).y).toBe(500);
    expect(client.world.get(copy, G.CollisionObject).vx).toBe(60);
  });

  test('a teleport is never drawn half way, and a turn goes the short way round', async () => {
    const { world, join, tick } = openRoom();
    const [jumper, turner] = [
      world.spawn(Replicated(), Transform()),
      world.spawn(Replicated(), Transform({ rotation: 3 })),
    ];
    const client = await join();
    G.teleport(world, jumper, { x: 90 });
    world.set(turner, Transform, { rotation: -3 });
    const [xs, turns] = [new Set(), []];
    for (let i = 0; i < SETTLE; i++) {
      await tick();
      xs.add(G.drawnPose(client.world, client.entityFor(jumper)).x);
      turns.push(client.world.get(client.entityFor(turner), Transform).rotation);
    }
    expect([...xs]).toEqual([0, 90]);
    expect(Math.min(...turns.map(Math.abs))).toBe(3);
    expect(Math.max(...turns)).toBeGreaterThan(3);
  });
});

describe('rayCastAsSeen', () => {
  /** A target crosses at 300 px/s, and the player shoots straight at where their screen has it. */
  async function shootAtRunner(conditions, prepare = () => undefined) {
    const shots = [];
    const shoot = fixed('shoot', (world) =>
      world.each([N.Controlled], (_, player) => {
        const input = N.inputOf(world, player);
        const [x] = input.pointerInWorld;
        const ray = [
          [x, 0],
          [x, 200],
        ];
        if (input.pressed('fire'))
          shots.push({ x, seen: N.rayCastAsSeen(world, player, ...ray), now: G.rayCast(world, ...ray) });
      }),
    );
    const { world, join, tick } = openRoom({ game: { pointer: true }, server: { systems: [shoot] }, ...conditions });
    const target = world.spawn(
      Replicated(),
      Transform({ x: -300, y: 100 }),
      G.CollisionObject({ type: 'kinematic', shape: G.circle(4), vx: 300 }),
    );
    prepare(world);
    const client = await join();
    await tick(40);
    client.input.movePointer(...G.worldToScreen(client.world, [placeOf(client.world, client.entityFor(target)).x, 0]));
    client.input.press('fire');
    await tick(SETTLE);
    return { target, ...shots[0] };
  }

  test('hits what the shooter saw, where a plain ray misses', async () => {
    const { target, x, seen, now } = await shootAtRunner({ jitter: 0.02 });
    expect(now).toBeUndefined();
    expect(seen).toMatchObject({
      entity: target,
      position: [x, expect.closeTo(96)],
      normal: [expect.closeTo(0), expect.closeTo(-1)],
    });
  });

  test('is stopped by a wall in between', async () => {
    const { seen } = await shootAtRunner({}, (world) =>
      world.spawn(Transform({ y: 50 }), G.CollisionObject({ shape: G.box(2000, 10) })),
    );
    expect(seen.position[1]).toBeCloseTo(45);
  });

  test('looks no further back than maxRewind', async () => {
    expect((await shootAtRunner({ maxRewind: 0.05 })).seen).toBeUndefined();
  });
});

describe('interest and secrecy', () => {
  test('a client has only what is near, with its children, and a reference mends when its entity comes back', async () => {
    const { world, join, tick } = openRoom({
      range: 100,
      game: { components: [Stats] },
      server: { body: () => walker(0, 0) },
    });
    const far = world.spawn(Replicated(), Transform({ x: 500 }));
    const hat = world.spawn(Replicated(), Transform({ parent: far }));
    const beacon = world.spawn(Replicated({ always: true }), Transform({ x: 900 }), Stats({ target: far }));
    const client = await join();
    const state = () => ({
      far: client.entityFor(far) !== undefined,
      hat: client.entityFor(hat) !== undefined,
      target: client.world.get(client.entityFor(beacon), Stats).target,
    });
    expect(state()).toEqual({ far: false, hat: false, target: undefined });
    for (const [x, isSent] of [
      [99, true],
      [105, true],
      [111, false],
      [105, false],
      [50, true],
    ]) {
      world.set(far, Transform, { x });
      await tick(20);
      expect({ x, ...state() }).toEqual({ x, far: isSent, hat: isSent, target: client.entityFor(far) });
    }
  });

  test("a secret map's edits are secret too", async () => {
    const online = N.defineOnlineGame({
      name: 'maps',
      components: [{ component: G.Tilemap, secret: true }],
      definitions: { maze },
    });
    const server = createServer(online, { body: () => [] });
    const network = N.createTestNetwork(server);
    const [owner, other] = [await network.join(createClient(online)), await network.join(createClient(online))];
    const map = server.world.spawn(Replicated({ owner: owner.serverPlayer }), G.Tilemap({ map: maze }));
    await network.tick(6);
    const before = other.bytesReceived;
    G.setTile(server.world, map, 0, 1, 1, 2);
    await network.tick(15);
    expect(G.getTile(owner.game.world, owner.entityFor(map), 0, 1, 1).index).toBe(2);
    expect(other.bytesReceived - before).toBe(5 * 14);
  });

  test('no byte of a secret goes to anyone else', async () => {
    const canSee = (world, _, entity) => !world.has(entity, Marker);
    const body = (i) => [...walker(i * 50), Hand({ cards: `cards of ${i}` })];
    const game = { components: [{ component: Hand, secret: true }, Stats], messages: [Said, Say] };
    const { world, join, tick } = openRoom({ game, server: { body }, canSee });
    const [ann, bob] = [await join(), await join()];
    let received = '';
    const { receive } = bob;
    bob.receive = (packet) => receive.call(bob, packet, (received += Buffer.from(packet).toString('latin1')));
    bob.disconnect();
    bob.reconnect();
    const note = world.spawn(Replicated({ owner: ann.serverPlayer, secret: true }), Stats({ title: 'a note' }));
    const ghost = world.spawn(Replicated(), Marker(), Stats({ title: 'a ghost' }));
    N.sendToPlayers(world, Said, { text: 'a whisper' }, { seeing: note });
    await tick(SETTLE);
    const secrets = ['cards of 0', 'cards of 1', 'a note', 'a ghost', 'a whisper'];
    expect(secrets.filter((secret) => received.includes(secret))).toEqual(['cards of 1']);
    expect(ann.world.get(ann.player, Hand).cards).toBe('cards of 0');
    expect(ann.world.get(ann.entityFor(note), Stats).title).toBe('a note');

    const heard = recordEvents(world, Say);
    bob.sendRaw(writeMessage(1, { about: ghost }));
    await tick(10);
    expect(heard).toEqual([{ text: '', volume: 1, about: undefined, from: bob.serverPlayer }]);
  });
});

describe('connections', () => {
  test('a dropped player stands still, and comes back to the same entity and to all that changed', async () => {
    const { world, join, tick } = openRoom({ game: { messages: [Said, Say] } });
    const [doomed, staying] = [world.spawn(Replicated()), world.spawn(Replicated())];
    const client = await join();
    const [changes, said, say] = [
      recordEvents(client.world, N.ConnectionChanged),
      recordEvents(client.world, Said),
      recordEvents(world, Say),
    ];
    const [player, copy] = [client.player, client.entityFor(staying)];
    client.input.press('x');
    await tick(SETTLE);
    client.disconnect();
    const { x } = placeOf(world, client.serverPlayer);
    world.despawn(doomed);
    const born = world.spawn(Replicated());
    N.sendToPlayers(world, Said, { text: 'down' });
    N.sendToServer(client.world, Say, { text: 'up' });
    await tick(SETTLE);
    expect(placeOf(world, client.serverPlayer).x).toBe(x);
    expect(world.get(client.serverPlayer, N.NetPlayer).connected).toBe(false);

    client.reconnect();
    await tick(SETTLE);
    client.input.release('x');
    await tick(SETTLE);
    expect(changes.map(({ status }) => status)).toEqual(['reconnecting', 'connected']);
    expect({ player: client.player, copy: client.entityFor(staying), doomed: client.entityFor(doomed) }).toEqual({
      player,
      copy,
    });
    expect(client.entityFor(born)).toBeDefined();
    expect([...said, ...say].map(({ text }) => text)).toEqual(['down', 'up']);
    expect(placeOf(world, client.serverPlayer).x).toBeGreaterThan(x);
    expect(placeOf(client.world, player)).toEqual(placeOf(world, client.serverPlayer));
  });

  test.each([
    ['leaves', (client) => client.leave(), 'The player left.'],
    ['stays away', (client) => client.disconnect(), 'The connection was lost.'],
    ['is despawned', (client, world) => world.despawn(client.serverPlayer), 'The game removed this player.'],
    ['destroys the game', (client) => client.game.destroy(), 'The player left.'],
  ])('a player who %s is gone from every world', async (_, act, reason) => {
    const { world, join, tick } = openRoom({ reconnectTime: 0.1 });
    const [goer, stayer] = [await join(), await join()];
    const left = recordEvents(world, N.PlayerLeft);
    act(goer, world);
    await tick(SETTLE);
    goer.reconnect();
    await tick(10);
    expect(left).toEqual([{ player: goer.serverPlayer, reason }]);
    expect({
      status: goer.status,
      own: goer.world.alive(goer.player),
      seen: stayer.entityFor(goer.serverPlayer),
    }).toEqual({
      status: 'ended',
      own: false,
    });
  });

  test.each([
    [{ version: '2.0' }, 'The server runs version "1" of test, and this client has version "2.0".'],
    [{ components: [G.defineComponent('Hand', { cards: 0 })] }, 'differ in the component Hand'],
    [{ components: [G.defineComponent('Hand', { cards: 'A' })] }, 'differ in the component Hand'],
    [{ actions: ['x'] }, 'differ in the actions'],
  ])('a client of another version is refused by name (%#)', async (changes, message) => {
    const network = N.createTestNetwork(createServer(defineTestGame({ components: [Hand] })));
    const joining = network.join(createClient(defineTestGame({ components: [Hand], ...changes })));
    await expect(joining).rejects.toEqual(fault('version-mismatch', message));
  });

  const input = { amounts: [0, 0, 0], edges: [0, 0, 0], pointer: [0, 0], seenTick: 0 };
  test.each([
    ['nothing at all', [new Uint8Array()], 'neither input nor a message'],
    ['short input', [writeInputs([input], 2)], 'wrong length'],
    ['a pointer that is no number', [writeInputs([{ ...input, pointer: [NaN, 0] }], 3)], 'out of range'],
    ['a flood of input', Array(80).fill(writeInputs(Array(20).fill(input), 3)), 'faster than ticks pass'],
    ['broken JSON', [writeMessage(0, {}).subarray(0, 4)], 'cannot be read'],
    ['an unknown message', [writeMessage('length', {})], 'not declared'],
    ["a message that is the server's", [writeMessage(1, {})], 'not declared'],
    ['a forged sender', [writeMessage(0, { from: 1 })], 'unknown field "from"'],
    ['a field out of range', [writeMessage(0, { volume: 11 })], 'Say.volume must be'],
    ['a long message', [writeMessage(0, { text: 'x'.repeat(1024) })], 'the limit is 1024'],
    ['a flood of messages', Array(61).fill(writeMessage(0, {})), 'more than 20 messages a second'],
  ])('a client that sends %s is dropped, and the room goes on', async (_, packets, offence) => {
    const { world, join, tick } = openRoom({
      latency: 0,
      game: { messages: [Say, Said] },
      server: { body: (i) => walker(0, i * 50) },
    });
    const [bad, good] = [await join(), await join()];
    const changes = recordEvents(bad.world, N.ConnectionChanged);
    for (const packet of packets) bad.sendRaw(packet);
    good.input.press('x');
    await tick(10);
    expect(changes).toEqual([{ status: 'ended', reason: expect.stringContaining(offence) }]);
    expect(world.alive(bad.serverPlayer)).toBe(false);
    expect(placeOf(world, good.serverPlayer).x).toBeGreaterThan(0);
  });
});

test.each([1, 2, 3])(
  'whatever happens in a room, each client ends with just what it may have (seed %s)',
  async (seed) => {
    const random = new G.Random(seed);
    const game = { components: [Stats, Marker, { component: Hand, secret: true }] };
    const canSee = (world, _, entity) => !world.has(entity, Marker) || !world.has(entity, Hand);
    const { world, join, tick } = openRoom({
      game,
      canSee,
      jitter: 0.05,
      seed,
      server: { body: (i) => walker(0, i * 50) },
    });
    const clients = [await join()];
    let things = [];
    const any = () => random.pick(things);
    const actions = [
      () => things.push(world.spawn(Replicated(), Transform({ x: random.next() }))),
      () => things.push(world.spawn(Replicated(), Transform({ parent: any() }), Stats({ target: any() }))),
      () =>
        world.add(
          any(),
          random.pick([Stats(), Stats({ title: `${random.next()}`, target: any() }), Marker(), Hand({ cards: 'A' })]),
        ),
      () => world.remove(any(), random.pick([Stats, Marker, Hand])),
      () => world.set(any(), Replicated, { secret: random.next() < 0.3, owner: random.pick(clients).serverPlayer }),
      () => world.set(any(), Transform, { x: random.integer(0, 2), parent: undefined }),
      () => world.add(any(), G.GameObject({ enabled: random.next() < 0.7 })),
      () => G.teleport(world, any(), { y: random.next() }),
      () => random.next() < 0.5 && world.despawn(any()),
      (child = any(), parent = any()) =>
        world.hierarchy.isWithin(world.row(parent), world.row(child)) || world.set(child, Transform, { parent }),
      () => random.next() < 0.15 && random.pick(clients).disconnect(),
      () => random.pick(clients).reconnect(),
      async () => clients.length < 3 && random.next() < 0.2 && clients.push(await join()),
    ];
    const ownerOf = (entity) =>
      entity && (world.get(entity, Replicated).owner ?? ownerOf(world.get(entity, Transform).parent));
    for (let round = 0; round < 4; round++) {
      for (let i = 0; i < 120; i++) {
        things = things.filter((thing) => world.alive(thing));
        await (things.length === 0 ? actions[0] : random.pick(actions))();
        await tick(random.integer(0, 1));
      }
      for (const client of clients) client.reconnect();
      await tick(40);
      things = things.filter((thing) => world.alive(thing));
      for (const client of clients) {
        const isOwn = (entity) => ownerOf(entity) === client.serverPlayer;
        const isSent = (entity) =>
          entity === undefined ||
          (canSee(world, 0, entity) &&
            (!world.get(entity, Replicated).secret || isOwn(entity)) &&
            isSent(world.get(entity, Transform).parent));
        const describe = (from, entity, translate, showsHand) => {
          const read = (component) => (from.has(entity, component) ? from.get(entity, component) : undefined);
          return {
            ...read(Transform),
            ...read(Stats),
            parent: translate(read(Transform).parent),
            target: translate(read(Stats)?.target),
            isEnabled: from.enabled(entity),
            marker: read(Marker),
            hand: showsHand ? read(Hand) : undefined,
          };
        };
        const sent = things.filter(isSent);
        expect(sent.map((thing) => describe(client.world, client.entityFor(thing), (entity) => entity, true))).toEqual(
          sent.map((thing) => describe(world, thing, (entity) => client.entityFor(entity), isOwn(thing))),
        );
        expect(client.world.query(Replicated, G.includeDisabled).length).toBe(sent.length + clients.length);
      }
    }
  },
);
