import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { blob, picture, useBrowser } from '../support/browser.ts';
import { near } from '../support/helpers.ts';

const openPage = useBrowser();
let server;
afterEach(() => {
  server?.close();
  server?.closeAllConnections();
});

/** Serves the blank page, built on some runtime, with the robot's files. It gives the address. */
async function servePageOn(runtime) {
  const script = execFileSync(process.execPath, ['test/spine/bundle-page.mjs', runtime], { maxBuffer: 1e8 });
  const files = new Map([
    ['/', ['text/html', readFileSync('test/support/browser/pages/index.html')]],
    ['/main.ts', ['text/javascript', script]],
  ]);
  for (const path of ['json', 'atlas', 'png'].map((ending) => `/robot/robot.${ending}`))
    files.set(path, ['application/octet-stream', readFileSync(`assets/files${path}`)]);
  server = createServer(({ url }, response) => {
    const [type = 'text/plain', body] = files.get(url) ?? [];
    response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return `http://127.0.0.1:${server.address().port}/`;
}

/** One track is mixing and has another animation queued, and one is mixing out. It runs in the page. */
async function saveInMidMix() {
  const open = async () => {
    const game = G.createGame({ plugins: [G.spinePlugin] });
    return { game, world: game.world, skeleton: await game.assets.load('robot/robot.json', G.SpineSkeleton) };
  };
  const [first, second] = [await open(), await open()];
  const { game, world, skeleton } = first;
  const robot = world.spawn(G.Spine({ skeleton, clock: 'tick' }));
  G.playSpine(world, robot, 'wave');
  G.playSpine(world, robot, 'wave', { track: 2 });
  game.tick(20);
  G.playSpine(world, robot, 'hop', { loop: false, mix: 0.3 });
  G.playSpine(world, robot, 'wave', { queue: true });
  G.stopSpine(world, robot, { track: 2, mix: 0.25 });
  game.tick(5);
  await G.loadSnapshot(second.world, await G.saveSnapshot(world));
  const [original, loaded] = [first, second].map(({ game, world }) => {
    const events = [];
    world.on(G.SpineEvent, ({ name }) => events.push(name));
    world.on(G.SpineDone, ({ animation }) => events.push(`${animation} done`));
    const { bones } = world.get(robot, G.PixiContainer).container.skeleton;
    const poses = Array.from({ length: 50 }, () => {
      const pose = bones.flatMap((bone) => ['worldY', 'a', 'b'].map((key) => (bone.pose ?? bone)[key].toFixed(4)));
      return game.tick() ?? pose;
    });
    return { events, poses, hash: G.hashState(world, { exact: true })['state spine-tracks'] };
  });
  const only = { entities: [G.Spine] };
  await G.loadGame(world, await G.saveGame(world, { only }), { only });
  game.tick();
  return { original, loaded, chosen: { hasContainer: !!world.get(robot, G.PixiContainer).container } };
}

/** It runs in the page. */
async function hopAtRates(rates) {
  const chart = G.createStateChart({
    states: { wave: { play: 'wave', fade: 0.1 }, hop: { play: 'hop' } },
    transitions: [
      { to: 'hop', on: 'hop' },
      { from: 'hop', to: 'wave', done: true },
    ],
  });
  const logs = [];
  for (const rate of rates) {
    const game = G.createGame({ plugins: [G.spinePlugin] });
    const { world } = game;
    const skeleton = await game.assets.load('robot/robot.json', G.SpineSkeleton);
    const robot = world.spawn(G.StateMachine({ chart }), G.Spine({ skeleton }));
    const log = [];
    world.on(G.StateChanged, ({ to }) => log.push([world.time.tick, to]));
    world.on(G.SpineEvent, ({ name }) => log.push([world.time.tick, name]));
    G.fireTrigger(world, robot, 'hop');
    for (let i = 0; i < rate; i++) game.step(1 / rate);
    logs.push(log);
  }
  return logs;
}

test.each([
  ['4.2', '@esotericsoftware/spine-pixi-v8'],
  ['4.3', 'spine-pixi-4.3'],
])(
  'on Spine %s, a skeleton plays, queues, stops, changes skin, sends events, outlives its stage, is saved and follows a state machine',
  async (version, runtime) => {
    expect(JSON.parse(readFileSync(`node_modules/${runtime}/package.json`, 'utf8')).version).toMatch(`${version}.`);
    const page = await openPage(await servePageOn(runtime));
    const { shots, events, is43 } = await page.evaluate(async () => {
      const { game, world, shot, view } = await G.open({ width: 80, height: 120, plugins: [G.spinePlugin] });
      const robot = world.spawn(G.Spine({ skeleton: await game.assets.load('robot/robot.json', G.SpineSkeleton) }));
      const is43 = 'setupPose' in world.get(robot, G.PixiContainer).container.skeleton;
      const events = [];
      world.on(G.SpineEvent, robot, ({ name, int }) => events.push(`${name} ${int}`));
      world.on(G.SpineDone, robot, ({ animation }) => events.push(`${animation} done`));
      const after = (ticks, act) => [act(), game.tick(ticks), shot()][2];
      const wave = () => G.playSpine(world, robot, 'wave');
      const shots = {
        rest: shot(),
        // Asking again lets it carry on.
        waving: after(15, wave) && after(15, wave),
        // The wave has half a second to go, and the hop is at its top a quarter of a second after that.
        hopping: after(45, () => G.playSpine(world, robot, 'hop', { loop: false, queue: true })),
        dressed: after(30, () => world.set(robot, G.Spine, { skins: ['red'] })),
        stopped: after(30, wave) && after(30, () => G.stopSpine(world, robot, { mix: 0.1 })),
      };
      view.unmount();
      world.despawn(robot);
      game.destroy();
      return { shots, events, is43 };
    });
    const arm = (name) => blob(picture(shots[name]), ([r, g, b]) => r > 200 && g > 128 && b < 80);
    const head = (name) => blob(picture(shots[name]), ([r, , b]) => r < 100 && b > 200);
    expect({ is43, events }).toEqual({ is43: version === '4.3', events: ['landed 7', 'hop done'] });
    // Raised, the arm shows 4 x 12 pixels above the body, and 2 x 4 beside it.
    expect({ rest: arm('rest'), waving: arm('waving'), stopped: arm('stopped') }).toEqual(
      near({ rest: { x: 59, y: 41 }, waving: { y: (48 * 30 + 8 * 38) / 56 }, stopped: { x: 59, y: 41 } }, 0),
    );
    // A queued animation can start a tick late, and the hop climbs about a pixel in each.
    expect(head('rest').y - head('hopping').y).toBeCloseTo(16, -0.5);
    expect(picture(shots.dressed).rgb(40, 33)).toEqual([0xf0, 0x48, 0x38]);

    const { original, loaded, chosen } = await page.evaluate(saveInMidMix);
    expect(original.events).toEqual(['landed', 'hop done']);
    expect(new Set(original.poses.map(String)).size).toBeGreaterThan(30);
    expect(loaded).toEqual(original);
    expect(chosen).toEqual({ hasContainer: true });
    const [slow, fast] = await page.evaluate(hopAtRates, [7, 144]);
    // The hop lasts 30 ticks, and the runtime may find it a hair short then.
    expect(slow).toEqual([
      [1, 'hop'],
      [expect.closeTo(31.5, -0.1), 'landed'],
      [slow[1][0], 'wave'],
    ]);
    expect(fast).toEqual(slow);
  },
  120_000,
);
