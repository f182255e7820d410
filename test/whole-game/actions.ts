// What the property test does to a game. Each action takes a player and three random whole numbers, and must do the
// same to two games that are alike. A new feature adds its actions here, and what must hold to invariants.ts.
import * as G from 'gloam';
import { BounceLight } from 'gloam/bounce';
import { spawnMatter } from 'gloam/matter';
import { Model, playClip, setMorph, spawnModelLights } from 'gloam/models';
import Matter from 'matter-js';
import { Streak } from '../../storybook/trail-plugin.ts';
import { listRow, MAP_SIDE, PATHS, SCENES, Thing } from './setting.ts';

const pick = (list, number) => list[number % list.length];
const all = (world, ...terms) => world.query(...terms, G.includeDisabled).rows.map((row) => world.entity(row));
/** An action on one of the entities that have some components, if there is any. */
const onOne =
  (terms, act) =>
  (player, a, ...rest) => {
    const entity = pick(all(player.world, ...terms), a);
    return entity === undefined ? undefined : act(player, entity, ...rest);
  };
/** One of some assets, if it is loaded. */
const loaded = ({ game: { assets } }, paths, number) => {
  const path = pick(
    paths.filter((one) => assets.has(one)),
    number,
  );
  return path && assets.get(path);
};
function ancestorsOf(world, entity) {
  const parent = world.has(entity, G.Transform) ? world.get(entity, G.Transform).parent : undefined;
  return parent === undefined ? [] : [parent, ...ancestorsOf(world, parent)];
}
const ATLASES = ['one.json', 'two.json', 'menu.json'];
const PLACED = [Thing, G.Transform];
const LOOSE = [...PLACED, G.without(G.Tilemap)];

/** A load may fail for a missing file, and for nothing else. */
const mayMiss = ({ problems }, promise) =>
  void promise.catch(
    (error) => (error.code === 'asset-missing' && /no such file/.test(error.message)) || problems.push(error),
  );

const scenes = {
  switchScene: (player, a, b) =>
    mayMiss(player, G.switchScene(player.world, pick(Object.values(SCENES), a % 5), { fade: pick([0, 0, 0.1], b) })),
  pushScene: (player, a, b) =>
    mayMiss(player, G.pushScene(player.world, pick(Object.values(SCENES), 1 + (a % 3)), { freeze: b % 3 === 0 })),
  popScene({ world }) {
    const scene = G.currentScene(world);
    if (!scene) return;
    const lasting = all(world, G.Persistent);
    G.popScene(world);
    expect(lasting.filter((entity) => !world.alive(entity))).toEqual([]);
  },
  persist: onOne([Thing], ({ world }, entity, b) =>
    b % 4 ? world.add(entity, G.Persistent()) : world.remove(entity, G.Persistent),
  ),
  moveToScene: onOne([Thing], ({ world }, entity, b) => {
    const scene = b % 3 ? G.sceneOf(world, pick(all(world, Thing), b)) : undefined;
    if (!scene && world.has(entity, G.Persistent)) return;
    G.moveToScene(world, entity, scene);
    const isLasting = ancestorsOf(world, entity).some((one) => world.has(one, G.Persistent));
    expect(G.sceneOf(world, entity)).toBe(isLasting ? undefined : scene);
  }),
};

const files = {
  slowDown: ({ disk }, a) => void (disk.isSlow = a % 2 === 0),
  arrive: ({ disk }) => disk.flush(),
  loseFile: ({ disk }, a) => void (disk.missing = a % 2 ? undefined : pick(PATHS, a >> 1)),
  // The world never uses this file, since a game that unloads what it still shows is warned of that.
  loadFile: (player) => mayMiss(player, player.game.assets.load('./spare.png')),
  unloadFile: ({ game }, a) => game.assets.unload(pick(PATHS, a)),
};

const JOINTS = [
  { type: 'rope', breakForce: 2000 },
  { type: 'spring' },
  { type: 'distance' },
  { type: 'hinge', motorSpeed: 3, motorForce: 5000, upper: 2 },
  { type: 'slider', lower: -8, upper: 8 },
  { type: 'wheel' },
  { type: 'mouse' },
  { type: 'soft-weld', breakTorque: 500 },
];
const SURFACES = [
  { surfaceSpeed: 30, rollingResistance: 0.2 },
  { centreOfMass: [2, 0], restitution: 0.8 },
  { bullet: true, meetsStatic: true, vx: 2000 },
  { shape: G.compound([{ shape: G.box(6, 6) }, { shape: G.circle(8), trigger: true, group: 'aura' }]) },
];

const entities = {
  spawn(player, a, b, c) {
    const { world } = player;
    const art = loaded(player, ATLASES, b);
    const parts = [
      [G.CollisionObject({ type: pick(['dynamic', 'dynamic', 'trigger', 'static'], c), shape: G.circle(4) })],
      [
        G.CharacterController({ hasWeight: b % 2 === 0, keepPlatformVelocity: b % 3 === 0 }),
        G.CollisionObject({ shape: G.box(6, 6), vx: 20 }),
      ],
      [G.Sprite({ image: art?.frame('run_3') })],
      [G.Label({ text: 'thing', material: pick([undefined, G.materials.fogOnly], b) })],
      [G.GuiButton(), G.GuiText({ text: 'Go' })],
      [
        pick(
          [G.Label, G.GuiText],
          b,
        )({ text: '[wave]Hi[/wave][pause=0.1] [image=run] [link=a]דן[/link]', shadow: [1, 1] }),
        G.RichText({ pictures: art && { run: art.frame('run_3') } }),
        G.Typewriter({ speed: 20 + (c % 40) }),
      ],
    ];
    const parent = c % 2 ? pick(all(world, ...PLACED), c >> 1) : undefined;
    world.spawn(Thing({ foe: pick(all(world, Thing), b) }), G.Transform({ x: b % 64, parent }), ...pick(parts, a));
  },
  spawnMatter({ world }, a, b) {
    const collisionFilter = { group: -(a % 2) };
    const [bodyA, bodyB] = [0, 9].map((x) => Matter.Bodies.circle(x + (b % 64), 0, 4, { collisionFilter }));
    spawnMatter(world, [bodyA, bodyB, Matter.Constraint.create({ bodyA, bodyB, stiffness: pick([1, 0.01], b) })]);
  },
  loop({ world }, a, b) {
    world.each([G.Transform, Thing, G.without(G.Tilemap)], (place, thing) => {
      place.x += (a % 5) - 2;
      thing.health = b % 4;
    });
  },
  despawn: onOne([], ({ world, changedAt }, entity) => {
    // It may be a tile's collider, which the next tick brings back.
    if (world.has(entity, G.Static)) changedAt.set(world.get(entity, G.Transform).parent, world.time.tick);
    world.despawn(entity);
  }),
  reparent: onOne(LOOSE, ({ world }, entity, b) => {
    const parent = b % 4 ? pick(all(world, ...PLACED), b >> 2) : undefined;
    if (parent !== undefined && [parent, ...ancestorsOf(world, parent)].includes(entity)) return;
    G.setParent(world, entity, parent);
  }),
  disable: onOne([Thing], ({ world }, entity, b) => world.add(entity, G.GameObject({ enabled: b % 2 === 0 }))),
  teleport: onOne(PLACED, ({ world }, entity, b, c) => G.teleport(world, entity, { x: b % 64, y: -(c % 48) })),
  tilt: onOne(LOOSE, ({ world }, entity, b) =>
    b % 3 ? world.add(entity, G.SmoothTilt()) : world.remove(entity, G.SmoothTilt),
  ),
  // Its camera is its own, since one that another action tilted would be warned of.
  bounce({ world }, a) {
    for (const entity of all(world, BounceLight)) world.despawn(entity);
    if (a % 2) world.spawn(G.Camera({ order: 9 }), BounceLight({ walls: [a % 3], quality: 'low' }));
  },
  develop: onOne(LOOSE, ({ world }, entity, b, c) => {
    const filters = [G.toneMap({ exposure: 1 + (b % 3) })];
    if (c % 2) world.add(entity, G.Camera({ clear: b % 2 === 0, samples: pick([1, 4], b), filters }));
    else world.add(entity, G.LayerFilters({ layer: b % 2, filters }));
    G.setSampling(world, { minify: pick(['auto', 'mipmap'], c) });
  }),
  group: onOne(PLACED, ({ world }, entity, b, c) => {
    if (b % 4 === 0) return world.remove(entity, G.ColorGroup);
    world.add(entity, G.ColorGroup({ tint: c % 0xffffff }));
    G.tween(world, entity, G.ColorGroup, { alpha: (c % 3) / 2 }, { duration: 0.1 });
  }),
  figure: onOne(PLACED, ({ world }, entity, b, c) => {
    if (b % 4 === 0) return world.remove(entity, G.Figure);
    const form = pick(['rectangle', 'circle', 'arc', 'pie', 'collider'], b);
    const mask = c % 3 ? undefined : pick(all(world, ...PLACED), c);
    world.add(entity, G.Figure({ form, mask, stroke: c % 0xffffff, gradient: c % 2 ? ['#f00', '#00f'] : undefined }));
    G.tween(world, entity, G.Figure, { radius: c % 40, fill: '#0f0' }, { duration: 0.1 });
  }),
  ribbon: onOne(PLACED, ({ world }, entity, b, c) => {
    const other = pick(all(world, ...PLACED), c);
    if (b % 3 === 0) world.add(entity, G.Rope({ points: [[0, 0]], through: [other], curved: c % 2 === 0 }));
    else if (b % 3 === 1) world.add(entity, G.Trail({ duration: 0.1, emitting: c % 4 > 0 }));
    else world.spawn(G.Trail({ duration: 0.1, follows: entity }));
  }),
  highlight: onOne([Thing, G.Sprite], ({ world }, entity, b, c) => {
    if (b % 4 === 0) return world.remove(entity, G.SpriteOutline);
    for (const part of [G.SpriteOutline({ width: c % 4 }), G.SpriteFlash()]) world.add(entity, part);
    G.tween(world, entity, G.SpriteFlash, { amount: 0 }, { duration: 0.1 });
  }),
  aim: onOne(LOOSE, ({ world }, entity, b, c) => {
    world.add(entity, G.Camera({ projection: 'perspective', fieldOfView: 1, distance: pick([0, 500], b) }));
    G.lookAt(world, entity, [b % 64, 0, pick([0, 20], c)], { from: [0, -300, 200] });
    G.recoil(world, entity, [0, 0, 9], { axes: 'camera' });
    if (c % 3 === 0) world.add(entity, G.FlyControl());
    else G.follow(world, entity, pick(all(world, ...PLACED), c), { followZ: b % 3 === 0 });
  }),
  pointAt: onOne(PLACED, ({ world }, entity, b) =>
    world.add(entity, G.PointerTarget({ shape: b % 2 ? G.circle(40) : undefined })),
  ),
  trail: onOne(PLACED, ({ world }, entity, b) =>
    world.batch(() => (b % 4 ? world.add(entity, Streak({ ticks: 1 + (b % 9) })) : world.remove(entity, Streak))),
  ),
  join: onOne([Thing, G.CollisionObject], ({ world }, a, other, c) => {
    const b = pick(all(world, Thing, G.CollisionObject), other);
    world.spawn(G.Joint({ ...pick(JOINTS, c), a, b: b === a ? undefined : b }));
  }),
  resurface: onOne([Thing, G.CollisionObject], ({ world }, entity, b) =>
    world.set(entity, G.CollisionObject, pick(SURFACES, b)),
  ),
  explode: ({ world }, a, b) => void G.explode(world, [a % 64, -(b % 48)], { radius: 40, impulse: 100 }),
};

const models = {
  spawnModel(player, a) {
    const model = loaded(player, ['lamp.gltf'], a);
    if (!model) return;
    const entity = player.world.spawn(Thing(), Model({ model }));
    playClip(player.world, entity, 'swing');
    spawnModelLights(player.world, entity);
  },
  morph: onOne([Model], ({ world }, entity, b) => setMorph(world, entity, '0', pick([0.5, 1, undefined], b))),
};

const tiles = {
  spawnMap(player, a) {
    const map = loaded(player, ['one.tmx', 'two.tmx'], a);
    if (map) player.world.spawn(Thing(), G.Tilemap({ map }));
  },
  paintTerrain: onOne([G.Tilemap], ({ world, changedAt }, map, b, c) => {
    pick([G.addTerrain, G.removeTerrain], c)(world, map, 'ground', b % MAP_SIDE, (b >> 2) % MAP_SIDE, 'wall');
    changedAt.set(map, world.time.tick);
  }),
  setTile: onOne([G.Tilemap], ({ world, changedAt }, map, b, c) => {
    G.setTile(world, map, 'ground', b % MAP_SIDE, (b >> 2) % MAP_SIDE, pick([0, 1, undefined], c));
    changedAt.set(map, world.time.tick);
  }),
};

const timed = {
  followCurve: onOne(LOOSE, ({ world }, entity, b, c) => {
    const curve = G.createCurve(
      [
        [b % 64, 0],
        [20, -20],
        [c % 64, -40],
      ],
      { kind: pick(['polyline', 'catmull-rom', 'bezier'], b) },
    );
    const [end, space] = [pick(['stop', 'loop', 'ping-pong'], c), pick(['world', 'parent'], b)];
    world.add(entity, G.FollowCurve({ curve, end, space, speed: 300, turns: c % 2 === 0 }));
  }),
  joinCrowd: onOne(LOOSE, ({ world }, entity, b, c) => {
    const [tilemap, target] = [pick(all(world, G.Tilemap), b), c % 2 ? pick(all(world, ...PLACED), c) : undefined];
    world.add(entity, G.CrowdAgent({ tilemap, target, goal: [b % 64, -(c % 48)], radius: 2 + (b % 9), speed: 200 }));
  }),
  requestPath: onOne(PLACED, ({ world }, entity, b, c) => {
    const map = pick(all(world, G.Tilemap), b);
    if (map === undefined) return;
    G.requestPath(world, entity, map, [b % 64, -(c % 48)], { cellsPerTick: 1 + (c % 3), nearest: b % 2 === 0 });
  }),
  tween: onOne(PLACED, ({ world }, entity, b, c) => {
    const after = c % 3 === 0 ? pick(all(world, G.Tween), b) : undefined;
    const timing = { duration: (c % 4) / 20, easing: 'back-in-out', clock: pick(['tick', 'frame', 'real'], b), after };
    if (world.has(entity, G.Sprite)) G.tween(world, entity, G.Sprite, { alpha: b % 2, width: c % 9 }, timing);
    else G.tween(world, entity, G.Transform, { x: b % 64 }, { ...timing, despawnWhenDone: c % 5 === 0 });
  }),
  timer: onOne([Thing], ({ world }, owner, b, c) =>
    G.startTimer(world, (b % 3) / 20, { owner: c % 4 ? owner : undefined, repeat: c % 3 === 0 }),
  ),
  animate: onOne([Thing], (player, entity, b, c) => {
    const playback = pick(['loop-forward', 'once-forward'], c);
    const animation = loaded(player, ATLASES, b)?.animation('run', { fps: 30, playback });
    if (animation)
      G.play(player.world, entity, animation, { despawnWhenDone: c % 4 === 1, clock: pick(['frame', 'tick'], b >> 2) });
  }),
  addStates: onOne([Thing], (player, entity, b, c) => {
    const hasClip = player.world.has(entity, Model);
    const play = hasClip ? 'swing' : loaded(player, ATLASES, b)?.animation('run', { fps: 30 });
    if (!play) return;
    const chart = G.createStateChart({
      params: { anger: 0 },
      states: { rest: { play }, strike: { play, rate: 4, fade: 0.1, events: [{ time: 0.02, name: 'hit' }] }, sulk: {} },
      transitions: [
        { to: 'strike', on: 'poke' },
        { from: 'strike', to: 'sulk', done: true },
        { from: 'sulk', to: 'rest', after: (c % 3) / 30, when: { anger: { below: 2 } } },
      ],
    });
    player.world.add(entity, G.StateMachine({ chart, state: pick(['', 'strike'], c) }));
  }),
  poke: onOne([G.StateMachine], ({ world }, entity, b) => {
    G.setParams(world, entity, { anger: b % 3 });
    G.fireTrigger(world, entity, 'poke');
  }),
  playTimeline: onOne(LOOSE, ({ world }, actor, b, c) => {
    const keys = [{ time: 0 }, { time: 0.1, values: { x: b % 64 }, easing: pick(['step', 'back-out'], c) }];
    const tracks = [{ target: 'actor', component: G.Transform, keys }];
    const timeline = G.createTimeline({ tracks, events: [{ time: 0.05, name: 'half' }] });
    world.spawn(G.TimelinePlayer({ timeline, cast: { actor }, loop: b % 3 === 0, despawnWhenDone: c % 3 === 0 }));
  }),
  moveTimeline: onOne([G.TimelinePlayer], ({ world }, entity, b) =>
    b % 2 ? G.skipTimeline(world, entity) : world.set(entity, G.TimelinePlayer, { time: (b % 5) / 40, playing: true }),
  ),
  sound(player, a, b, c) {
    const { world } = player;
    const sound = loaded(player, ['coin.wav', 'click.wav', 'coin.sound'], a);
    const source = c % 2 ? pick(all(world, Thing), c >> 1) : undefined;
    if (sound && source) world.add(source, G.SoundSource({ sound, pitch: 4, despawnWhenDone: b % 2 === 0 }));
    else if (sound) G.playSound(world, sound, { loop: b % 3 === 0, pitch: 2, priority: c % 3 });
  },
  soundGroup: ({ world }, a, b, c) =>
    G.setSoundGroup(world, pick(['effects', 'master'], a), {
      maxVoices: pick([1, 2, undefined], b),
      lowpass: pick([500, undefined], c),
      reverb: pick([0.5, 0, undefined], c),
    }),
  seekSound: onOne([G.SoundSource], ({ world }, source, b) => world.set(source, G.SoundSource, { time: (b % 6) / 10 })),
  stopSound: onOne([G.SoundSource], ({ world }, source, b) => G.stopSound(world, source, { fade: (b % 2) / 10 })),
  particles: onOne([Thing], (player, entity, b, c) => {
    const image = loaded(player, ATLASES, b)?.frame('run_2');
    const puff = { image, rate: 60, duration: 0.1, life: 0.1 };
    const onDeath = b % 2 ? G.createEffect({ emitters: [puff] }) : undefined;
    const effect = G.createEffect({
      emitters: [{ ...puff, speed: 300, onHit: pick(['bounce', 'die'], c >> 1), onDeath }],
    });
    player.world.add(
      entity,
      G.Particles({ effect, despawnWhenDone: c % 2 === 0, clock: pick(['frame', 'tick'], b >> 1) }),
    );
    if (c % 3) player.world.add(entity, G.ParticleCollider({ radius: b % 3 }));
  }),
};

const input = {
  click({ game }) {
    game.input.movePointer(320, 180);
    game.input.press('MouseLeft');
    game.input.release('MouseLeft');
    game.tick();
  },
  cancelTouch({ game }, a) {
    game.input.send({ kind: 'pointer', id: 1, x: 320, y: 180, buttons: 1 });
    game.tick(a % 2);
    game.input.send({ kind: 'cancel', id: 1 });
    game.tick();
  },
  useDevice({ game, world }, a) {
    const device = world.resource(G.Device);
    for (const isConnected of [true, false]) device.send({ kind: 'gamepad', number: 1, name: 'Pad', isConnected });
    device.send({ kind: 'text', text: String(a) });
    game.tick();
    expect(device.typed).toBe(String(a));
  },
  guiList({ world }, a, b) {
    const place = G.GuiNode({ width: 80, height: 50, alignX: 0, rotation: a % 2 });
    world.spawn(Thing(), place, G.GuiList({ count: b % 99, row: listRow }), G.GuiScroll({ speed: a % 900 }));
  },
  renewList: onOne([G.GuiList], ({ world }, list, b) => world.set(list, G.GuiList, { count: b % 9, edition: b })),
  healthBar: onOne(PLACED, ({ world }, target, b) => {
    const bar = [
      G.GuiNode({ flow: 'grid', scaleX: 1 + (b % 2) }),
      G.GuiText({ text: 'Foe' }),
      G.GuiAccess({ name: 'Foe' }),
    ];
    world.spawn(...bar, G.GuiFollow({ target, staysInView: b % 3 === 0 }));
  }),
  safeArea: onOne([G.GuiNode], ({ world }, node, b) => world.set(node, G.GuiNode, { safeArea: b % 2 === 0 })),
  /** A form with a widget of each kind, sometimes as a dialog. */
  spawnWidgets({ world }, a) {
    const small = G.GuiNode({ width: 40, height: 20 });
    const slot = (...held) => [small, G.GuiDropTarget({ effect: 'swap' }), ...held];
    const widgets = [
      [G.GuiSlider(), G.GuiTooltip({ text: 'Tip', delay: 0 })],
      [G.GuiDropdown({ options: ['a', 'b'] })],
      [G.GuiTextField({ maxLength: 5 })],
      slot([small, G.GuiDraggable()]),
      slot(),
      [G.GuiCheckbox()],
      [G.GuiRadio({ value: 'a' })],
      ...['a', 'b'].map((value) => [small, G.GuiTab({ value })]),
      [G.GuiTabPage({ value: 'b' }), G.GuiProgress({ value: 0.5 })],
    ];
    const form = [G.GuiNode({ flow: 'column' }), G.GuiTabs(), G.GuiRadioGroup(), ...(a % 2 ? [G.GuiModal()] : [])];
    G.spawnTree(world, [...form, ...widgets.slice(a % 4)]);
  },
  workWidgets({ game, world }, a, b, c) {
    for (const key of [
      'Tab',
      ...[a, b, c].map((one) => pick(['Enter', 'ArrowDown', 'ArrowRight', 'Escape', 'Tab'], one)),
    ]) {
      world.resource(G.Device).send({ kind: 'text', text: 'x' });
      game.input.press(key);
      game.input.release(key);
      game.tick();
    }
  },
  accept({ game }) {
    game.input.press('Enter');
    game.input.release('Enter');
    game.tick();
  },
  pause: ({ world }, a) => void (world.time.paused = a % 3 === 0),
};

const time = {
  tick: ({ game }, a) => game.tick(1 + (a % 6)),
  step: ({ game }, a) => game.step(pick([0, 1 / 144, 1 / 30, 0.1], a)),
};

/** Each of these leaves a closure in the world, which cannot be saved. None may be called for what has ended. */
export const CLOSURES = {
  onFire: onOne([Thing], ({ world }, owner, b, c) => {
    const onFire = () => world.despawn(world.get(owner, Thing).foe ?? pick(all(world, Thing), c));
    G.startTimer(world, (b % 2) / 20, { owner, onFire, repeat: c % 2 === 0 });
  }),
  onDone: onOne([Thing], ({ world }, target, b, c) => {
    const onDone = () => world.despawn(world.get(target, Thing).foe ?? pick(all(world, Thing), c));
    G.tween(world, target, Thing, { health: 0 }, { duration: (b % 2) / 20, onDone });
  }),
  onCollision: onOne([Thing, G.CollisionObject], ({ world }, entity) =>
    world.on(G.CollisionBegan, entity, () => world.get(entity, Thing) && world.despawn(entity)),
  ),
};

export const ACTIONS = { ...scenes, ...files, ...entities, ...models, ...tiles, ...timed, ...input, ...time };

/** The actions that come more often than the rest, so that there is a game to act on. */
export const COMMON = ['switchScene', 'pushScene', 'popScene', 'spawn', 'arrive', 'tick', 'tick', 'tick', 'step'];
