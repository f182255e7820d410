// One scene for every engine. test/stored/simulations.json holds its hashes, so a change here needs a new version too.
import * as G from 'gloam';
import { Swarms } from '../../components/particle/particles.ts';
import { Mixer } from '../../components/sound/sound.ts';
import { mix } from '../../src/math/mix.ts';
import { EASINGS } from '../../src/tween/easing.ts';

const TICKS = 3600;

const LEVEL = [
  '#......................................#',
  '#......................................#',
  '#......................................#',
  '#......................................#',
  '#......................................#',
  '#......................................#',
  '#.....##...............................#',
  '########################################',
];

const named = (world, name) => G.findByName(world, name);
const dynamic = (shape, more = {}) => G.CollisionObject({ type: 'dynamic', shape, ...more });

function spawnLevel(world) {
  const tiles = { 0: { properties: { solid: true } } };
  const source = G.createTileSource(G.createImage(32, 16), { tileWidth: 16, tileHeight: 16, tiles });
  const ground = LEVEL.map((line) => [...line].map((cell) => (cell === '#' ? 0 : -1)));
  const level = world.spawn(
    G.Tilemap({ map: G.createMap({ source, layers: { ground } }) }),
    G.GameObject({ name: 'level' }),
  );
  G.setLayer(world, level, 'ground', { collision: 'cells' });
  world.spawn(G.Transform({ x: 220, y: -112, rotation: 0.3 }), G.CollisionObject({ shape: G.box(90, 8) }));
  const lift = world.spawn(
    G.Transform({ x: 170, y: -70 }),
    G.CollisionObject({ type: 'kinematic', shape: G.box(40, 4), oneWay: true }),
  );
  G.tween(
    world,
    lift,
    G.Transform,
    { y: -100, rotation: 0.1 },
    { duration: 2, easing: 'sine-in-out', runs: 0, pingPong: true, clock: 'tick' },
  );
}

/** A paddle and `kickPile` stir it, so that it never sleeps, and magnifies any difference. */
function spawnPile(world) {
  const shapes = [
    G.box(14, 10),
    G.circle(6),
    G.capsule(4, 16),
    G.polygon([
      [-7, -7],
      [0, -7],
      [7, -7],
      [7, 0],
      [0, 0],
      [0, 7],
      [-7, 7],
    ]),
  ];
  for (let i = 0; i < 20; i++) {
    world.spawn(
      G.Transform({ x: 510 + (i % 5) * 22, y: -70 + Math.floor(i / 5) * 20, rotation: world.random.range(-3, 3) }),
      dynamic(shapes[i % 4], { restitution: 0.2, linearDamping: i / 50, angularDamping: i / 20, bullet: i === 1 }),
    );
  }
  world.spawn(G.Transform({ x: 570, y: -84 }), G.CollisionObject({ type: 'kinematic', shape: G.box(24, 4), spin: 3 }));
  world.spawn(G.Transform({ x: 470, y: -70 }), G.CollisionObject({ shape: G.box(8, 90) }));
  world.spawn(G.Transform({ x: 540, y: -100 }), G.CollisionObject({ type: 'trigger', shape: G.circle(20) }));
}

function spawnChain(world) {
  let b;
  for (const [i, type] of ['hinge', 'weld', 'rope', 'spring'].entries()) {
    const link = world.spawn(G.Transform({ x: 350 + i * 20, y: 20 }), dynamic(G.box(14, 4)));
    world.add(link, G.Joint({ type, b, anchorA: [-8, 0] }));
    b = link;
  }
}

function spawnCharacters(world) {
  const hero = world.spawn(
    G.GameObject({ name: 'hero' }),
    G.Transform({ x: 50, y: -80 }),
    G.CharacterController({ stepHeight: 4 }),
    G.CollisionObject({ shape: G.capsule(5, 20), linearDamping: 0.1 }),
  );
  const ghost = world.spawn(
    G.GameObject({ name: 'ghost' }),
    G.Transform({ x: 280, y: -60 }),
    G.CharacterController({ mode: 'top-down' }),
    G.CollisionObject({ shape: G.circle(5) }),
  );
  world.spawn(G.Transform({ x: 75, y: -100 }), dynamic(G.box(10, 10)));
  return [hero, ghost];
}

/** Each is the tilted child of the one before, so every kind of turn is composed. */
function spawnTweens(world) {
  let parent;
  for (const [i, easing] of EASINGS.entries()) {
    parent = world.spawn(G.Transform({ parent: i % 4 ? parent : undefined, x: i }));
    const to = { x: 40, rotation: 2, rotationX: 0.7, rotationY: -0.4, scaleX: 1.5 };
    G.tween(world, parent, G.Transform, to, {
      easing,
      duration: 1 + i / 7,
      runs: 0,
      pingPong: true,
      clock: i % 2 ? 'tick' : 'frame',
    });
  }
  world.add(parent, G.GameObject({ name: 'tip' }));
}

function spawnCameras(world, targets) {
  const flat = world.spawn(
    G.Camera(),
    G.CameraBounds({ left: -100, bottom: -300, right: 900, top: 300 }),
    G.GameObject({ name: 'flat' }),
  );
  G.follow(world, flat, targets, { speed: 4, lookAhead: 0.3, deadZoneWidth: 10, zoomToFit: true, margin: 30 });
  const deep = world.spawn(
    G.Transform({ rotationX: 0.6, rotation: 0.2 }),
    G.Camera({ projection: 'perspective', fieldOfView: 0.9, active: false }),
    G.GameObject({ name: 'deep' }),
  );
  G.follow(world, deep, targets[0]);
}

function moveCharacters(world) {
  const { tick, elapsed } = world.time;
  const input = world.resource(G.Input);
  const hero = named(world, 'hero');
  world.set(hero, G.CollisionObject, { vx: 130 * G.sin(elapsed / 2) + 60 * input.axis('ArrowRight') });
  if ((tick % 70 === 0 || input.pressed('Space')) && world.get(hero, G.CharacterController).grounded)
    world.set(hero, G.CollisionObject, { vy: 260 });
  world.set(named(world, 'ghost'), G.CollisionObject, { vx: 80 * G.cos(elapsed), vy: -80 * G.sin(elapsed) });
  if (tick % 100 === 0)
    G.setTile(world, named(world, 'level'), 'ground', 18 + (tick % 7), 6, tick % 300 ? 0 : undefined);
}

function kickPile(world) {
  if (world.time.tick % 20 !== 0) return;
  const hit = G.rayCast(world, [world.random.range(480, 620), -20], [550, -120]);
  if (hit && world.get(hit.entity, G.CollisionObject).type === 'dynamic')
    world.set(hit.entity, G.CollisionObject, { vx: world.random.range(-60, 60), vy: 220, spin: 9 });
}

function moveCameras(world) {
  const { tick } = world.time;
  const [shown, hidden] = (tick % 1200 < 600 ? ['flat', 'deep'] : ['deep', 'flat']).map((name) => named(world, name));
  if (tick % 200 === 10) G.shake(world, shown, { distance: 6, duration: 1 });
  if (tick % 200 === 90) G.swing(world, shown, { duration: 1 });
  if (tick % 200 === 150) G.recoil(world, shown, [-6, 2]);
  if (tick % 1200 === 700) G.lookAt(world, shown, [300, -50, 0]);
  if (tick % 600 === 599) G.switchCamera(world, shown, hidden, { duration: 2 });
}

/** What a game can read, see or hear, but is in no component. */
const probes = {
  views: (world) => [G.screenToWorld(world, [100, 200]), G.worldToScreen(world, [300, -50, 20])],
  poses: (world) => G.worldPose(world, named(world, 'tip')),
  rays: (world) => G.rayCast(world, [555, 50], [560, -200])?.position,
  sparks: (world) =>
    [...world.resource(Swarms).values()].flatMap(({ swarms }) => swarms.map(({ living }) => [...living])),
  voices: (world) => [...world.resource(Mixer).voices.values()].map(({ gain, pan }) => [gain, pan]),
};
const sections = Object.entries(probes).map(([name, hash]) => [name, { hash, save() {}, restore() {} }]);

export async function createScene(assets) {
  const game = G.createGame({
    width: 480,
    height: 270,
    seed: 5,
    gravity: [0, -700],
    assets,
    plugins: [{ name: 'probes', saves: { sections: Object.fromEntries(sections) } }],
    systems: [moveCharacters, kickPile, moveCameras].map((run, i) => ({ name: `move-${i}`, phase: 'fixed', run })),
  });
  const { world } = game;
  spawnLevel(world);
  spawnPile(world);
  spawnChain(world);
  spawnTweens(world);
  const characters = spawnCharacters(world);
  spawnCameras(world, characters);
  const effect = G.createEffect({
    emitters: [{ rate: 12, shape: 'ellipse', width: 12, height: 4, outward: true, speed: [20, 60] }],
    modifiers: [{ type: 'drag', strength: 1.3 }],
  });
  world.add(characters[0], G.Particles({ effect }));
  const coin = await game.assets.load('cave/coin.wav');
  G.playSound(world, coin, { at: [200, 0], loop: true, fadeIn: 2, pitch: 1.1 });
  world.on(G.TriggerEntered, ({ other }) => G.playSound(world, coin, { at: other.position }));
  return game;
}

/** Runs the scene, and folds the exact hashes of all its ticks into one number for each name. */
export async function hashScene(assets) {
  const game = await createScene(assets);
  const folded = {};
  for (let tick = 0; tick < TICKS; tick++) {
    game.tick();
    for (const [name, hash] of Object.entries(G.hashState(game.world, { exact: true })))
      folded[name] = mix(folded[name] ?? 1, hash) >>> 0;
  }
  return folded;
}

/** Each function's results for 20,000 arguments of all sizes, folded in the same way. */
export function hashFunctions() {
  const random = new G.Random(1);
  const number = new DataView(new ArrayBuffer(8));
  const argument = (i) => random.range(-1, 1) * [1, 8, 700, 1e7, 1e300, 1e-310][i % 6];
  const names = 'sin cos tan asin acos atan atan2 hypot exp log log2 pow cbrt'.split(' ');
  const hashOf = (name) => {
    let hash = 0;
    for (let i = 0; i < 20_000; i++) {
      const result = G[name](argument(i), argument(Math.floor(i / 6)));
      number.setFloat64(0, Number.isNaN(result) ? 0.5 : result);
      hash = mix(mix(hash, number.getInt32(0)), number.getInt32(4)) >>> 0;
    }
    return hash;
  };
  return Object.fromEntries(names.map((name) => [name, hashOf(name)]));
}
