// A valid call is made up from its parameters' types. Where that is refused, or too bare, a line here gives the arguments.
import * as G from 'gloam';
import { matterPlugin } from 'gloam/matter';
import { createMesh, Model } from 'gloam/models';
import * as N from 'gloam/net';
import { saveGame } from 'gloam/saves';
import { componentStory } from 'gloam/storybook';
import { matchers } from 'gloam/testing';
import Matter from 'matter-js';
import { mkdirSync } from 'node:fs';
import { GLSL, shipped } from './stage.ts';

const run = () => undefined;
const TRIANGLE = [
  [0, 0],
  [8, 0],
  [0, 8],
];
const onMatter = () => G.createGame({ plugins: [matterPlugin] }).world;
const onlineGame = ({ types }) => G.createGame({ plugins: [types.OnlineGame] });
const emptyProject = () => (mkdirSync('out/slips/assets', { recursive: true }), 'out/slips');

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const each = (owner, methods, line) => Object.fromEntries(methods.map((method) => [`${owner}.${method}`, line]));

function pond({ spawn }) {
  return spawn(
    G.Tilemap({ map: G.createMap({ source: shipped.get('village/shore.tsx'), layers: { ground: [[0]] } }) }),
  );
}

function intGrid({ types, spawn }) {
  const { map } = types.MapCollection.levels[0];
  return [spawn(G.Tilemap({ map })), map.layers.find((layer) => layer.values).name];
}

function spawnSpine({ spawn }) {
  const { Spine, SpineSkeleton } = jest.requireActual('gloam/spine');
  const skeleton = new SpineSkeleton('robot', ['walk'], [], () => ({
    setSkins: run,
    play: run,
    stop: run,
    destroy: run,
  }));
  return spawn(Spine({ skeleton }));
}

const CHART = {
  name: 'own',
  params: { speed: 0 },
  states: { a: { rate: 1, events: [{ time: 0, name: 'begun' }] }, b: {} },
  initial: 'a',
  transitions: [
    { from: 'a', to: 'b', when: { speed: { below: 1 } }, after: 0 },
    { to: 'a', on: 'back' },
  ],
};
const spawnMachine = ({ spawn }) => spawn(G.StateMachine({ chart: G.createStateChart(CHART) }));

/** Stands for the argument that is made up from its type. So do all after the last. */
export const _ = Symbol('made up');

// prettier-ignore
export const VALID_CALLS = {
  createTestNetwork: (stage) => [onlineGame(stage)],
  joinGame: (stage) => [onlineGame(stage), { url: 'http://127.0.0.1:1' }],
  inputOf: (stage, { world } = onlineGame(stage)) => [world, world.spawn(N.Controlled())],
  sendToServer: async (stage) => [(await N.createTestNetwork(onlineGame(stage)).join(onlineGame(stage))).game.world],
  'DataAsset.as': () => [[{ name: '', health: 1, speed: G.field.number(1), flies: false }]],
  'AsepriteSprite.frame': () => ['0'],
  'AsepriteSprite.animation': () => ['run'],
  measureLabel: ({ spawn }) => [_, spawn(G.Label({ text: 'a' }))],
  isTyping: ({ spawn }) => [_, spawn(G.Label({ text: 'a' }), G.Typewriter())],
  finishTyping: ({ spawn }) => [_, spawn(G.Label({ text: 'a' }), G.Typewriter())],
  addStrings: () => [_, 'en', { a: 'A' }],
  setLanguage: () => [_, 'en'],
  translate: ({ types }) => (G.addStrings(types.World, 'en', { a: 'A {b}' }), [_, 'a', { b: 1 }]),
  createCurve: () => [TRIANGLE],
  'Random.weighted': () => [['a', 'b'], [1, 2]],
  objectCurve({ types, spawn }) {
    const { map } = types.MapCollection.levels[0];
    return [_, spawn(G.Tilemap({ map })), map.layers.find(({ objects }) => objects?.length).objects[0].id];
  },
  'AsepriteSprite.layer': () => ['body'],
  buildAssets: () => [emptyProject()],
  spawnMatter: () => [_, [Matter.Bodies.circle(0, 0, 5)]],
  matterEngineOf: () => [onMatter()],
  matterBodyOf: (_stage, world = onMatter()) => [world, world.spawn(G.CollisionObject())],
  polygon: () => [TRIANGLE],
  polyline: () => [TRIANGLE],
  compound: () => [[{ shape: G.box(4, 4), x: 1, friction: 1, restitution: 1, surfaceSpeed: 1, rollingResistance: 1, group: 'own', mask: ['own'], trigger: true }]],
  explode: () => [_, _, { radius: 50, impulse: 10, falloff: 0.5 }],
  jointState: ({ spawn }) => [_, spawn(G.CollisionObject({ type: 'dynamic' }), G.Joint())],
  drawPolygon: () => [_, TRIANGLE],
  createImage: () => [1, 1, [0, 0, 0, 0]],
  createMesh: () => [{ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0] }],
  'new DrawMesh': () => [{ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0] }],
  createMap: ({ types }) => [{ source: types.TileSource, layers: { ground: [[0]] } }],
  createTileSource: () => [_, { tileWidth: 8, tileHeight: 8, tiles: { 0: { shapes: [{ points: TRIANGLE }] } } }],
  createColorTable: () => [(r, g, b) => [r, g, b], 2],
  createTestMap: () => [['#']],
  defineComponent: () => ['Own', { x: 0 }],
  definePrefab: () => ['Own', { x: 0 }, () => [G.Transform()]],
  defineMaterial: () => [{ name: 'own', constants: { glow: 1 }, attributes: { heat: 1 }, samplers: { noise: {} } }],
  defineFilter: () => [{ name: 'own', glsl: GLSL, constants: { glow: 1 }, samplers: { noise: {} } }],
  defineScene: () => [{ name: 'own', assets: { image: 'a.png' }, enter: run }],
  tween: () => [_, _, _, { x: 1 }],
  tweenConstants: () => [_, _, { glow: 2 }],
  setConstants: () => [_, _, { glow: 2 }],
  resetConstants: () => [_, _, 'glow'],
  'field.asset': () => [G.Frame],
  moveToScene: ({ types }) => G.switchScene(types.World, types.Scene).then(() => []),
  'field.color': () => ['#fff'],
  'field.custom': () => [0, 'a number', (input) => input],
  'World.each': () => [[G.Transform]],
  bitecsAdapter: () => [{ Position: G.Transform }],
  'World.remove': () => [_, G.Sprite],
  'AssetStore.load 2': () => [_, G.Frame],
  'AssetStore.get': ({ types }) => types.AssetStore.load('a.png').then(() => []),
  'AssetStore.resolve': async ({ types }) => [types.AssetStore.addressOf(await types.AssetStore.load('a.png'))],
  'Atlas.animation': () => ['run'],
  'MapCollection.level': () => ['Vault'],
  'ModelAsset.clip': ({ types }) => [types.ModelAsset.clips[0].name],
  getCellValue: (stage) => [_, ...intGrid(stage)],
  capsule: () => [2, 8],
  removeFollowTarget: ({ types, entities }) => G.follow(types.World, entities.camera, entities.target),
  switchCamera: ({ entities, spawn }) => [_, entities.camera, spawn(G.Camera())],
  'PassContext.setView': () => [IDENTITY, IDENTITY],
  'PassList.insert': () => [_, { before: 'world' }],
  'PassList.replace': () => ['world'],
  'PassList.remove': () => ['debug'],
  'RenderTarget.attachment': () => [0],
  'RenderTarget.write': () => [[0, 0, 0, 0]],
  countParticles: ({ types, spawn }) => [_, spawn(G.Particles({ effect: types.ParticleEffect }))],
  restartParticles: ({ types, spawn }) => [_, spawn(G.Particles({ effect: types.ParticleEffect }))],
  'DeviceState.labelOf': () => ['KeyA'],
  ...each('InputState', ['held', 'pressed', 'released', 'axis', 'press', 'release'], () => ['KeyA']),
  ...each('matchers', Object.keys(matchers), ({ types }) => [types.World]),
  Tween: ({ entities }) => [{ target: entities.target }],
  ease: () => ['quad-in', 0.5],
  popScene: ({ types }) => G.switchScene(types.World, types.Scene),
  replay: () => [_, G.startRecording(G.createGame()).stop()],
  loadSnapshot: async ({ types }) => [_, await G.saveSnapshot(types.World)],
  loadGame: async ({ types }) => [_, await saveGame(types.World)],
  ...each('Saves', ['load', 'read'], ({ types }) => types.Saves.save(types.World, 'a')),
  'Saves.write': async ({ types }) => [_, await saveGame(types.World)],
  clickGuiNode: ({ spawn }) => [_, spawn(G.GuiSlider()), { at: [0.5, 0.5], touch: true }],
  dragGuiNode: ({ spawn }) => [_, spawn(G.GuiDraggable()), spawn(G.GuiDropTarget()), { at: [0.5, 0.5], touch: true }],
  pressKeys: () => [_, 'Tab'],
  guiStateOf: ({ spawn }) => [_, spawn(G.GuiNode())],
  runSystem: () => [_, 'physics'],
  // A test runner calls a matcher with its own context as `this`.
  'matchers.toMatchPicture': ({ types }) => (Object.assign(matchers, { testPath: 'out/slips/a.test.ts' }), [types.World]),
  'worldSerializer.serialize': ({ types }) => [types.World],
  runUntil: () => [_, () => true],
  runStory: () => [componentStory(G.Light), { ticks: 1 }],
  describeFields: () => [componentStory(G.Light)],
  componentDocs: () => ['storybook/timer.stories.ts', { output: 'out/slips/docs' }],
  systemStory: () => ['physics'],
  setCellValue: (stage) => [_, ...intGrid(stage), 1, 1, 1],
  addTerrain: (stage) => [_, pond(stage), 'ground', 0, 0, 'Water'],
  removeTerrain: (stage) => [_, pond(stage), 'ground', 0, 0, 'Water'],
  setMorph: ({ spawn }) => [_, spawn(Model({ model: createMesh({ positions: Array(9).fill(0), morphs: { a: {} } }) })), 'a', 1],
  spawnModelLights: ({ types, spawn }) => [_, spawn(Model({ model: types.ModelAsset }))],
  playClip: ({ types, spawn }) => [_, spawn(Model({ model: types.ModelAsset })), types.ModelAsset.clips[0].name],
  createStateChart: () => [CHART],
  setParams: (stage) => [_, spawnMachine(stage), { speed: 1 }],
  fireTrigger: (stage) => [_, spawnMachine(stage), 'back'],
  createTimeline: () => [{ name: 'own', duration: 1, tracks: [{ component: G.Transform, keys: [{ time: 0 }, { time: 0.02, values: { x: 1 }, easing: 'linear' }] }], events: [{ time: 0, name: 'begun' }] }],
  skipTimeline: ({ types, spawn }) => [_, spawn(G.TimelinePlayer({ timeline: types.Timeline }))],
  playSpine: (stage) => [_, spawnSpine(stage), 'walk'],
  stopSpine: (stage) => [_, spawnSpine(stage)],
  'World.set': () => [_, _, { x: 1 }],
};
