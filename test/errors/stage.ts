// A small game for the calls to act on, and the uses that their results are put to.
import * as G from 'gloam';
import { Model, modelPlugin } from 'gloam/models';
import * as N from 'gloam/net';
import { openSaves } from 'gloam/saves';
import { createTestAtlas, createTestMap, createTestSound, createTestTiles } from 'gloam/testing';
import { readFileSync } from 'node:fs';
import { AnimatedImage } from '../../src/image/animated-image.ts';
import { png, toBytes } from '../support/files.ts';

/** Node has no page, so a call that gets as far as making an element has passed all its checks. */
export const NO_PAGE = new G.GloamError('unsupported', 'There is no page.');
export const page = {
  createElement() {
    throw NO_PAGE;
  },
};

export const GLSL = 'vec4 apply(vec2 uv) { return vec4(1.0); }';
export const files = { read: (path) => (path === 'a.png' ? toBytes(png(4, 4)) : undefined) };
export const shipped = G.createGame({
  assets: { read: (path) => readFileSync(`assets/files/${path}`) },
  plugins: [modelPlugin],
}).assets;
export const loadShipped = () =>
  shipped.loadAll({
    hero: 'cave/hero.aseprite',
    foes: 'cave/foes.csv',
    levels: 'dungeon/dungeon.ldtk',
    model: 'village/mill.glb',
    shore: 'village/shore.tsx',
  });

/** Each value is made when it is first asked for. */
function lazily(makers) {
  const made = new Map();
  const get = (key) => (made.has(key) ? made : made.set(key, makers[key]())).get(key);
  return Object.defineProperties(
    {},
    Object.fromEntries(Object.keys(makers).map((key) => [key, { get: () => get(key) }])),
  );
}

export function createStage() {
  const spawn = (...parts) => types.World.spawn(...parts);
  const types = lazily({
    Game: () => {
      const game = G.createGame({ assets: files, plugins: [modelPlugin] });
      stage.camera = game.world.spawn(G.Camera());
      game.world.on(G.Warning, () => undefined);
      return game;
    },
    World: () => types.Game.world,
    AssetStore: () => types.Game.assets,
    InputState: () => types.Game.input,
    DeviceState: () => types.World.resource(G.Device),
    PassList: () => types.World.resource(G.Pipeline),
    ViewDrawList: () => G.drawLists(types.World)[0],
    DrawQuad: () => new G.DrawQuad(),
    DrawMesh: () => new G.DrawMesh({ positions: [0, 0, 0, 8, 0, 0, 0, 8, 0] }),
    Random: () => new G.Random(1),
    Frame: () => G.createImage(16, 16),
    AnimatedImage: () => Object.assign(new AnimatedImage('a.gif', types.Frame.surface), { animation: types.Animation }),
    Atlas: () => createTestAtlas({ frames: ['a'], animations: { run: 2 } }),
    Animation: () => types.Atlas.animation('run'),
    TileSource: () => createTestTiles(),
    MapAsset: () => createTestMap(['##', '##'], types.TileSource),
    MapCollection: () => shipped.get('dungeon/dungeon.ldtk'),
    AsepriteSprite: () => shipped.get('cave/hero.aseprite'),
    Curve: () =>
      G.createCurve([
        [0, 0],
        [8, 0],
      ]),
    SpatialQuery: () => G.spatialQuery(types.World, []),
    FlowField: () => G.flowField(types.World, entities.tilemap, [8, -8]),
    DataAsset: () => shipped.get('cave/foes.csv'),
    ModelAsset: () => shipped.get('village/mill.glb'),
    Sound: () => createTestSound('beep'),
    Font: () => G.systemFont('serif'),
    Shape: () => G.box(4, 4),
    StateChart: () => G.createStateChart({ states: { a: {} } }),
    Timeline: () => G.createTimeline({ duration: 1 }),
    RenderTarget: () => G.createTarget({ width: 1, height: 1 }),
    ParticleEffect: () => G.createEffect({ emitters: [{ rate: 600 }] }),
    Material: () => G.defineMaterial({ name: 'own', constants: { glow: 1 } })(),
    ShaderFactory: () => G.defineFilter({ name: 'own', constants: { glow: 1 }, glsl: GLSL }),
    Filter: () => types.ShaderFactory(),
    Component: () => G.Transform,
    AnyComponent: () => G.Transform,
    QueryTerm: () => G.Transform,
    Part: () => G.Transform(),
    Tree: () => [G.Transform(), [G.Transform()]],
    Prefab: () => G.definePrefab('Thing', { x: 0 }, ({ x }) => [G.Transform({ x })]),
    Resource: () => G.defineResource('Score', () => ({ points: 0 })),
    EventType: () => G.defineEvent('Hit', { about: () => [] }),
    MessageType: () => G.defineMessage('Hello'),
    ClientMessage: () => N.defineClientMessage('Ask', { text: '' }),
    ServerMessage: () => N.defineServerMessage('Tell', { text: '' }),
    NetMessage: () => types.ClientMessage,
    OnlineGame: () => N.defineOnlineGame({ name: 'slips', messages: [types.ClientMessage, types.ServerMessage] }),
    Scene: () => G.defineScene({ name: 'level', enter() {} }),
    Saves: () => openSaves('slips', { memory: true }),
    GloamError: () => new G.GloamError('unsupported', 'A fault.'),
    Element: () => ({ ownerDocument: page }),
    Container: () => ({ getLocalBounds: () => ({ minX: 0, minY: 0, maxX: 1, maxY: 1 }) }),
    MountedGame: () => ({ canvas: {} }),
  });
  const entities = lazily({
    target: () =>
      spawn(G.Sprite({ image: types.Frame, material: types.Material }), G.CollisionObject({ type: 'dynamic' })),
    camera: () => types.Game && stage.camera,
    parent: () => spawn(G.Transform()),
    character: () => spawn(G.CharacterController()),
    tilemap: () => spawn(G.Tilemap({ map: types.MapAsset })),
    timer: () => G.startTimer(types.World, 1),
    tween: () => G.tween(types.World, entities.target, G.Transform, { x: 1 }),
    source: () => G.playSound(types.World, types.Sound),
  });
  const stage = { types, entities, spawn, strings: { path: 'a.png', glsl: GLSL, layer: 0, key: 0 } };
  return stage;
}

const play = (options) => {
  const game = G.createGame({ assets: files, ...options });
  game.world.on(G.Warning, () => undefined);
  game.tick(2);
  return game;
};

/** What a game would go on to do with a result, by the name of its type. */
export const USES = {
  Game: (game) => game.tick(2),
  Atlas: (atlas, { spawn }) => atlas.frames.forEach((image) => spawn(G.Sprite({ image }))),
  DrawQuad: (quad, { types }) => types.ViewDrawList.add(quad),
  DrawMesh: (mesh, { types }) => types.ViewDrawList.add(mesh),
  Part: (part, { spawn }) => spawn(part),
  Component: (component, { spawn, types }) => types.World.despawn(spawn(component())),
  Field: (field, { spawn }) => spawn(G.defineComponent('Own', { field })()),
  Tree: (tree, { types }) => G.spawnTree(types.World, tree),
  Prefab: (prefab, { types }) => G.spawnTree(types.World, prefab()),
  Resource: (resource, { types }) => types.World.resource(resource),
  EventType: (type, { types }) => types.World.on(type, () => undefined) && types.World.emit(type, {}),
  Saves: (saves, { types }) => saves.save(types.World, 'a').then(() => saves.load(types.World, 'a')),
  System: (system) => play({ systems: [system] }),
  Plugin: (plugin) => play({ plugins: [plugin] }),
  OnlineGame: (online) => N.createTestNetwork(play({ plugins: [online] })).tick(3),
  TestNetwork: (network) => network.tick(3),
  Scene: (scene, { types }) => G.switchScene(types.World, scene),
  AssetFormat: (format) => play({ plugins: [{ name: 'own', assetFormats: [format] }] }).assets.load('a.png'),
  Pass: (pass, { types }) => types.PassList.insert(pass, { after: types.PassList.passes[0].name }),
  Frame: (image, { spawn }) => spawn(G.Sprite({ image })),
  Animation: (animation, { types, entities }) => G.play(types.World, entities.target, animation),
  TileSource: (source, { spawn }) => spawn(G.Tilemap({ map: createTestMap(['#'], source) })),
  MapAsset: (map, { spawn }) => spawn(G.Tilemap({ map })),
  ModelAsset: (model, { spawn }) => spawn(Model({ model })),
  Shape: (shape, { spawn }) => spawn(G.CollisionObject({ shape })),
  Font: (font, { spawn }) => spawn(G.Label({ font, text: 'a' })),
  Sound: (sound, { types }) => G.playSound(types.World, sound),
  StateChart: (chart, { spawn }) => spawn(G.StateMachine({ chart })),
  Timeline: (timeline, { spawn }) => spawn(G.Transform(), G.TimelinePlayer({ timeline })),
  ParticleEffect: (effect, { spawn }) => spawn(G.Particles({ effect })),
  ShaderFactory(factory, { types, entities, spawn }) {
    if (factory.definition.lighting) spawn(G.Sprite({ image: types.Frame, material: factory() }));
    else types.World.set(entities.camera, G.Camera, { filters: [factory()] });
  },
};
