import * as G from 'gloam';
import { gameWith, png } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';

function setUp(options = {}) {
  const entered = [];
  const scene = (name, enter = () => {}, more = {}) =>
    G.defineScene({ name, enter: (context) => [entered.push(name), enter(context)], ...more });
  return { ...gameWith({ 'a.png': png(1, 1) }, options), entered, scene };
}
const fail = () => {
  throw new Error('oops');
};

test('a scene that is asked for again on its way is entered once, and the last wish wins', async () => {
  const { world, scene, entered } = setUp();
  const [a, b] = [scene('a', undefined, { assets: { art: 'a.png' } }), scene('b')];
  await Promise.all([a, a, b, a].map((one) => G.switchScene(world, one)));
  expect(entered).toEqual(['b', 'a']);
  await Promise.all([b, b].map((one) => G.pushScene(world, one)));
  expect(entered).toEqual(['b', 'a', 'b']);
});

test('the present scene can be entered afresh', async () => {
  const { world, scene, entered } = setUp();
  const level = scene('level');
  await G.switchScene(world, level);
  await G.switchScene(world, level);
  expect(entered).toEqual(['level', 'level']);
});

test('a plain loop of ticks goes through a fade and a change, once the files are loaded', async () => {
  const { game, world, assets, scene, entered } = setUp();
  await assets.load('a.png');
  const next = scene('next', undefined, { assets: { art: 'a.png' } });
  void G.switchScene(world, next, { fade: 1 });
  // Half of the fade is 30 ticks, and the scene is entered as the next begins.
  game.tick(30);
  expect(entered).toEqual([]);
  game.tick();
  expect(G.currentScene(world)).toBe(next);
});

test('a scene that is pushed as a frame begins freezes that frame', () => {
  const { game, world, scene } = setUp();
  void G.pushScene(world, scene('pause'));
  game.step(0.1);
  expect(world.time.tick).toBe(0);
});

test('a clean-up or a hook that throws is reported, and the scene is still left whole', async () => {
  const { world, scene } = setUp();
  const Bomb = G.defineComponent('Bomb', {}, { onRemove: fail });
  const cleanUp = jest.fn();
  const enter = ({ onLeave }) => [onLeave(cleanUp), onLeave(fail), world.spawn(Bomb()), world.spawn()];
  await G.pushScene(world, scene('menu', enter));
  expect(() => G.popScene(world)).toThrow('oops');
  expect({ cleanUps: cleanUp.mock.calls.length, entities: world.query().length, paused: world.time.paused }).toEqual({
    cleanUps: 1,
    entities: 0,
    paused: false,
  });
});

test('a scene whose enter throws leaves nothing, and the next change goes ahead', async () => {
  const { world, assets, scene } = setUp();
  const broken = scene('broken', () => fail(world.spawn()), { assets: { art: 'a.png' } });
  const [first, second] = [G.pushScene(world, broken), G.pushScene(world, scene('fine'), { freeze: false })];
  await expect(first).rejects.toThrow('oops');
  await second;
  expect({ entities: world.query().length, files: assets.paths(), paused: world.time.paused }).toEqual({
    entities: 0,
    files: [],
    paused: false,
  });
});

test('a listener that is added after its scene was left never runs', async () => {
  const { world, scene } = setUp();
  const [Bell, listener] = [G.defineEvent('Bell'), jest.fn()];
  let listen;
  await G.pushScene(
    world,
    scene('menu', ({ on }) => (listen = on)),
  );
  G.popScene(world);
  listen(Bell, listener);
  world.emit(Bell);
  expect(listener).not.toHaveBeenCalled();
});

test('a game that is destroyed enters no scene, and keeps no file', async () => {
  const { game, world, assets, scene, entered } = setUp();
  const change = G.switchScene(world, scene('late', undefined, { assets: { art: 'a.png' } }));
  game.tick();
  game.destroy();
  await expect(change).rejects.toEqual(gloamError('invalid-state', 'destroyed'));
  expect({ entered, isLoaded: assets.has('a.png') }).toEqual({ entered: [], isLoaded: false });
});

test.each([
  ['before it is saved', ['save', 'switch'], 'fulfilled'],
  ['after it is refused', ['switch', 'save'], 'rejected'],
])('at a door, a save that a system asks for %s', async (_, order, status) => {
  let saving;
  const steps = {
    save: () => (saving = G.saveSnapshot(world, { definitions: { a } })),
    switch: () => G.switchScene(world, b),
  };
  const door = { name: 'door', phase: 'fixed', run: () => order.forEach((step) => steps[step]()) };
  const { game, world, scene } = setUp({ systems: [door] });
  const [a, b] = [scene('a'), scene('b')];
  await G.switchScene(world, a);
  game.tick();
  expect(await Promise.allSettled([saving])).toMatchObject([{ status }]);
});

test('a scene that is asked for again with other paths is entered with those', async () => {
  const { world } = gameWith({ 'a.png': png(1, 1), 'b.png': png(1, 1) });
  const [assets, shown] = [{ map: 'a.png' }, []];
  const level = G.defineScene({ name: 'level', assets, enter: ({ assets: { map } }) => shown.push(map.name) });
  void G.switchScene(world, level);
  assets.map = 'b.png';
  await G.switchScene(world, level);
  expect(shown).toEqual(['a.png', 'b.png']);
});

test('the clock runs again when a clean-up pops the menu under it', async () => {
  const { world, scene } = setUp();
  await G.pushScene(world, scene('pause'));
  await G.pushScene(
    world,
    scene('confirm', ({ onLeave }) => onLeave(() => G.popScene(world))),
  );
  G.popScene(world);
  expect(world.time.paused).toBe(false);
});

test('the clock runs after a load when the pause menu was left out of the save', async () => {
  const { world, scene } = setUp();
  await G.pushScene(world, scene('pause'));
  await G.loadSnapshot(world, await G.saveSnapshot(world, { onUnsaved() {} }));
  expect({ paused: world.time.paused, scene: G.currentScene(world) }).toEqual({ paused: false, scene: undefined });
});
