// The game that the property test plays: its files, scenes and systems.
import * as G from 'gloam';
import { bouncePlugin } from 'gloam/bounce';
import { modelPlugin } from 'gloam/models';
import { readFileSync } from 'node:fs';
import { trailPlugin } from '../../storybook/trail-plugin.ts';
import { csvLayer, png, TILES, tmx, toBytes } from '../support/files.ts';
import { gltf, slide, square } from '../support/gltf.ts';

const frame = { frame: { x: 0, y: 0, w: 4, h: 4 } };
const atlas = (image) => ({ frames: { run_1: frame, run_2: frame, run_3: frame }, meta: { image } });
const walls = `<wangsets><wangset type="edge"><wangcolor name="wall"/><wangtile tileid="0" wangid="1,0,1,0,1,0,1,0"/>
  <wangtile tileid="1" wangid="0,0,1,0,0,0,1,0"/></wangset></wangsets>`;
const solid = '<tile id="0"><properties><property name="solid" type="bool" value="true"/></properties></tile>';
export const MAP_SIDE = 4;
const map = (cells) =>
  tmx(csvLayer(cells), { attributes: `width="${MAP_SIDE}" height="${MAP_SIDE}"`, tileset: solid + walls });

const lamp = gltf((data) => ({
  meshes: [square(data, {}, { targets: [{}] })],
  nodes: [{ mesh: 0, extensions: { KHR_lights_punctual: { light: 0 } } }],
  animations: [slide(data, 'swing', 0, [0, 9])],
  extensions: { KHR_lights_punctual: { lights: [{ type: 'spot', range: 20 }] } },
}));

const FILES = {
  'lamp.gltf': lamp,
  'tiles.png': TILES,
  'shared.png': png(4, 4),
  'menu.png': png(4, 4),
  'spare.png': png(4, 4),
  'one.json': atlas('shared.png'),
  'two.json': atlas('shared.png'),
  'menu.json': atlas('menu.png'),
  'one.tmx': map('0,0,0,0, 1,0,0,1, 1,0,0,1, 1,1,1,1'),
  'two.tmx': map('1,0,0,0, 0,1,0,0, 0,0,1,0, 1,1,0,1'),
  'coin.wav': readFileSync('assets/files/cave/coin.wav'),
  'coin.opus': readFileSync('test/sound/files/opus.opus'),
  'coin.sound': { format: 'gloam-sound', sources: ['coin.opus', 'coin.wav'], stream: true },
  'click.wav': readFileSync('assets/files/cave/click.wav'),
};
export const PATHS = Object.keys(FILES);

/** Files that can go missing, and that can be held up until `flush`. */
export function createDisk() {
  const waiting = [];
  const disk = {
    missing: undefined,
    isSlow: false,
    flush: () => waiting.splice(0).forEach((arrive) => arrive()),
    async read(path) {
      if (disk.isSlow) await new Promise((arrive) => waiting.push(arrive));
      return path === disk.missing || !FILES[path] ? undefined : toBytes(FILES[path]);
    },
  };
  return disk;
}

/** How many of the next restore hooks throw. */
export const Sabotage = G.defineResource('Sabotage', () => ({ failures: 0 }), { saved: false });

/** What the actions choose from. */
export const Thing = G.defineComponent(
  'Thing',
  { health: 3, foe: G.field.entity() },
  {
    onRestore(world) {
      if (world.resource(Sabotage).failures-- > 0) throw new Error('sabotage');
    },
  },
);
export const Tally = G.defineResource('Tally', () => ({ fired: 0, touching: 0, clicks: 0, ended: 0 }));

const somewhere = ({ random }) => G.Transform({ x: random.range(0, 64), y: random.range(-48, 16) });

function level(name, owns, assets) {
  return G.defineScene({
    name,
    owns,
    assets,
    systems: [
      {
        name: `fill-${name}`,
        phase: 'fixed',
        run: (world) => void (world.time.tick % 9 === 0 && world.spawn(Thing(), somewhere(world))),
      },
    ],
    enter({ world, assets }) {
      world.spawn(Thing(), G.Tilemap({ map: assets.map }));
      const hero = G.spawnTree(world, [
        ...[Thing(), somewhere(world), G.CollisionObject({ type: 'dynamic', shape: G.box(6, 6) })],
        G.Flipbook({ animation: assets.art.animation('run', { fps: 20 }) }),
        [Thing(), G.Light(), G.Sprite({ image: assets.art.frame('run_1') })],
      ]);
      G.follow(world, world.spawn(G.Camera()), hero);
    },
  });
}

function menu(name, owns) {
  return G.defineScene({
    name,
    owns,
    assets: { art: 'menu.json', click: 'click.wav' },
    enter({ world, assets }) {
      const button = G.spawnTree(world, [
        ...[Thing(), G.GuiButton(), G.GuiNode({ width: 200, height: 100 })],
        [G.GuiImage({ image: assets.art.frame('run_2') })],
      ]);
      G.focusGuiNode(world, button);
      G.playSound(world, assets.click);
    },
  });
}

export const SCENES = {
  one: level('one', 'everything', { map: 'one.tmx', art: 'one.json', coin: 'coin.wav' }),
  two: level('two', 'its-own', { map: './two.tmx', art: 'maps/../two.json', lamp: 'lamp.gltf', coin: 'coin.sound' }),
  dialogue: menu('dialogue', 'everything'),
  shop: menu('shop', 'its-own'),
};

/** Endings set off more endings, as they do in a real game. */
const react = G.defineSystem({
  name: 'react',
  phase: 'update',
  run(world) {
    const tally = world.resource(Tally);
    for (const filter of [G.added, G.changed, G.removed]) world.each([filter(Thing)], () => tally.ended++);
    tally.touching += world.read(G.CollisionBegan).length - world.read(G.CollisionEnded).length;
    for (const type of [G.TweenDone, G.FlipbookDone, G.ParticlesDone, G.SoundDone, G.SoundStarted])
      tally.ended += world.read(type).length;
    for (const { path } of world.read(G.PathFound)) tally.ended += path?.cost ?? 1;
    tally.ended += world.read(G.CurveEnded).length;
    for (const type of [G.StateChanged, G.StateEvent, G.TimelineEvent, G.TimelineDone])
      tally.ended += world.read(type).length;
    for (const { owner } of world.read(G.TimerFired))
      if (++tally.fired % 3 === 0 && world.alive(owner)) world.despawn(owner);
    if (world.read(G.GuiClicked).length > 0 && ++tally.clicks && G.currentScene(world)) G.popScene(world);
  },
});

export const listRow = (index) => [G.GuiButton(), [G.GuiText({ text: `${index}` })]];

export const SAVING = { definitions: { Thing, Tally, listRow, ...SCENES } };

export function createPlayer() {
  const disk = createDisk();
  const plugins = [...Object.values(SCENES), trailPlugin, modelPlugin, bouncePlugin];
  const game = G.createGame({ gravity: [0, -300], assets: disk, plugins, systems: [react] });
  const problems = [];
  game.world.on(
    G.Warning,
    ({ code, message }) => (code === 'invalid-state' && /camera/i.test(message)) || problems.push(message),
  );
  game.world.resource(Tally);
  /** `changedAt` has the tick after which each tilemap last changed, since colliders follow on the next. */
  return { game, world: game.world, disk, problems, changedAt: new Map() };
}
