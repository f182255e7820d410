// Hands things from each format of the built package to the other.
import { execFileSync } from 'node:child_process';

/** `A` and `B` are the two copies, and `world` is a world of `A`. */
const MIXES = {
  'a part': `world.spawn(B.Transform())`,
  'a part whose twin is in use': `world.spawn(A.Transform()), world.spawn(B.Transform())`,
  "a game's own component": `world.spawn(B.defineComponent('Health', { points: 1 })())`,
  'a component in a query': `world.query(B.Sprite)`,
  'a component in has': `world.has(world.spawn(), B.Sprite)`,
  'a filter in a query': `world.query(B.without(B.Sprite))`,
  includeDisabled: `world.query(A.Sprite, B.includeDisabled)`,
  'a required component': `A.defineComponent('Spin', {}, { requires: [B.Transform] })`,
  'a world': `B.findByName(world, 'hero')`,
  'a world in the test kit': `B.runSystem(world, 'physics')`,
  'a world in a matcher': `B.matchers.toHaveCount(world, A.Sprite, 0)`,
  'a game': `B.startRecording(game)`,
  'a resource': `world.resource(B.Gravity)`,
  'a resource that is set': `world.setResource(B.Gravity, { x: 0, y: 1 })`,
  'an event': `world.on(B.CollisionBegan, () => {})`,
  'a message': `A.broadcast(world, B.defineMessage('Hello'))`,
  'a plugin': `A.createGame({ plugins: [B.physicsPlugin] }).tick()`,
  'a scene': `A.switchScene(world, B.defineScene({ name: 'level', enter() {} }))`,
  'a picture': `A.Sprite({ image: B.createImage(1, 1) })`,
  frames: `A.createAnimation([B.createImage(1, 1)])`,
  'an animation': `A.Flipbook({ animation: B.createAnimation([B.createImage(1, 1)]) })`,
  'an atlas': `A.withTextures(B.createTestAtlas({}), {})`,
  'a map': `A.Tilemap({ map: B.createTestMap(['#']) })`,
  'a tile source': `A.createTestMap(['#'], B.createTestTiles())`,
  'a sound': `A.playSound(world, B.createTestSound('beep'))`,
  'a font': `A.Label({ font: B.systemFont('serif') })`,
  'a shape': `A.CollisionObject({ shape: B.box(1, 1) })`,
  'an effect': `A.Particles({ effect: B.createEffect({ emitters: [{}] }) })`,
  'a material': `A.Sprite({ material: B.materials.unlit })`,
  'a screen filter': `A.Camera({ filters: [B.blur()] })`,
  'a model': `A.Model({ model: B.createMesh({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0] }) })`,
};

const PROGRAM = `
  const require = (await import('node:module')).createRequire(process.cwd() + '/');
  const entries = ['gloam', 'gloam/testing', 'gloam/models'];
  const imported = Object.assign({}, ...(await Promise.all(entries.map((entry) => import(entry)))));
  const required = Object.assign({}, ...entries.map((entry) => require(entry)));
  const mixes = { ${Object.entries(MIXES).map(([name, code]) => `${JSON.stringify(name)}: async (A, B, game, world) => (${code})`)} };
  const outcome = (mix, A, B, game = A.createGame()) =>
    mix(A, B, game, game.world).then(() => 'accepted', (error) => error.name + ': ' + error.message);
  const outcomes = {};
  for (const [name, mix] of Object.entries(mixes)) {
    outcomes[name] = {
      unmixed: await outcome(mix, required, required),
      intoImported: await outcome(mix, imported, required),
      intoRequired: await outcome(mix, required, imported),
    };
  }
  console.log(JSON.stringify(outcomes));`;

/** It needs the build, so the package's tests call it: two files must not build at once. */
export function testTwoCopies() {
  let outcomes;
  beforeAll(() => {
    outcomes = JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', PROGRAM], { encoding: 'utf8' }));
  }, 180_000);

  test.each(Object.keys(MIXES))('the other copy is named as the cause: %s', (name) => {
    const named = expect.stringMatching(
      /^GloamError: .*Two copies are mixed, as by import and require: load it one way/,
    );
    expect(outcomes[name]).toEqual({ unmixed: 'accepted', intoImported: named, intoRequired: named });
  });
}
