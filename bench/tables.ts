// The rows of the manual's tables, from the results of any scenes.
import type { Result } from './report.ts';

type Figures = Record<string, number | undefined>;
type Claim = readonly [work: string, measure: string, unit: string, target?: number];

export interface Table {
  readonly heads: readonly string[];
  /** A row whose first cell is empty belongs with the one above. */
  rowsOf(result: Result): string[][];
}

const CLAIMS: Record<string, Claim> = {
  'pixel-art': ['20,000 snapped, sorted, animated sprites with a child each', 'mainMs', 'ms', 10],
  sprites: ['50,000 sprites that move and turn', 'mainMs', 'ms', 6],
  'sprites-sorted': ['50,000 that move and turn, sorted by y', 'mainMs', 'ms', 20],
  flipbooks: ['50,000 that move and animate', 'mainMs', 'ms', 5],
  world: ['200,000 static sprites, 2% in view, panning', 'mainMs', 'ms', 6],
  particles: ['50,000 particles', 'mainMs', 'ms', 4],
  churn: ['Replacing 2,000 of 20,000 sprites on each frame', 'mainMs', 'ms'],
  horde: ['A fight of 5,000 animated, sorted enemies that keep apart', 'mainMs', 'ms', 5],
  tilemap: ['Building a map of 1024 x 1024 x 3 cells', 'buildMs', 'ms', 15],
  lights: ['64 moving lights: the whole frame', 'frameMs', 'ms', 3],
  'physics-wide': ['200 bodies on 500 x 20 static tiles', 'tickMs', 'ms', 20],
  'physics-tall': ['200 bodies on 20 x 500 static tiles', 'tickMs', 'ms', 100],
  'physics-pile': ['2,000 bodies in one pile', 'tickMs', 'ms', 4],
  'physics-joints': ['900 hinges in 30 chains', 'tickMs', 'ms', 1],
  'physics-characters': ['200 characters that run and jump', 'tickMs', 'ms', 1],
  paths: ['The cheapest path in 256 x 256 cells', 'searchMs', 'ms', 5],
  size: ['A one-sprite game, gzipped', 'gzippedKB', 'kB', 2.4],
};

const HEADLINES = ['pixel-art', 'sprites', 'churn', 'lights', 'physics-pile', 'size'];

const ENGINES: Record<string, string> = {
  gloam: 'Gloam',
  gloamColumns: 'Gloam, through columns',
  gloamFading: 'Gloam, fading every sprite',
  gloamFromFile: 'Gloam, from a Tiled file',
  gloamOnMatter: 'Gloam on matter-js',
  gloamReusing: 'Gloam, reusing sprites',
  phaser: 'Phaser',
  phaserBoxes: 'Phaser with box bodies',
  phaserContainers: 'Phaser with containers',
  phaserGroup: 'Phaser with a Group',
  phaserLayer: "Phaser's SpriteGPULayer",
  phaserReusing: 'Phaser, reusing sprites',
  pixi: 'pixi.js sprites',
  pixiParticles: "pixi.js's ParticleContainer",
  easystar: 'easystarjs',
  excaliburAtLeast: 'Excalibur, at least',
  melonjs: 'melonJS',
  excalibur: 'Excalibur',
  littlejs: 'LittleJS',
  matter: 'matter-js',
  rapier: 'Rapier',
  box2d: 'Box2D',
};

/** Figures that have no table of their own, by their scene. */
const OTHERS: Record<string, (figures: Record<string, Figures>) => string[][]> = {
  sprites: ({ gloam }) => [['Garbage in a frame of `sprites`', figure(gloam.garbageKB, 'kB')]],
  tilemap: ({ gloam, phaser }) => [
    ['A tile edit and its frame', `${figure(gloam.editMs, 'ms')}; Phaser: ${figure(phaser.editMs, 'ms')}`],
  ],
  horde: ({ gloam, phaser, phaserBoxes }) =>
    Object.entries({
      'Mean overlap in `horde`': ['overlapPx', 'px'],
      'A frame in the second second of `horde`': ['earlyMs', 'ms'],
      'The slowest frame in a second of `horde`': ['slowestMs', 'ms'],
    }).map(([row, [name, unit]]) => [
      row,
      `${figure(gloam[name], unit)}; Phaser: ${figure(Math.min(phaser[name] ?? NaN, phaserBoxes[name] ?? NaN), unit)}`,
    ]),
  paths: ({ gloam, gloamUnsmoothed, gloamHasty, gloamAfterEdit, gloamFirstSearch, gloamFlow, easystar }) => [
    ['A path with no smoothing, as the peers give it', figure(gloamUnsmoothed.searchMs, 'ms')],
    ['A path with a `haste` of 1.7', figure(gloamHasty.searchMs, 'ms')],
    ['A path after a tile edit', figure(gloamAfterEdit.searchMs, 'ms')],
    ['The first path on a map', figure(gloamFirstSearch.searchMs, 'ms')],
    [
      'Mean length of a path: cheapest, hasty, and of easystarjs',
      [gloam, gloamHasty, easystar].map(({ length }) => figure(length, 'cells')).join('; '),
    ],
    ['5,000 directions from a flow field', figure(gloamFlow.tickMs, 'ms')],
  ],
  size: (games) =>
    Object.entries({
      'The one-sprite game without physics': games.gloamWithoutPhysics,
      'With a physics body': games.gloamWithPhysics,
      'With `saveSnapshot` and `hashState`': games.gloamWithSnapshots,
      'With every export of `gloam`': games.gloamWithEverything,
    }).map(([game, { gzippedKB }]) => [game, figure(gzippedKB, 'kB')]),
};

const figure = (value: number | undefined, unit = ''): string =>
  value === undefined ? '' : `${Number(value.toPrecision(value < 10 ? 2 : 3)).toLocaleString('en')} ${unit}`.trim();

const partsOf = (result: Result): [string, Figures][] =>
  Object.entries(result).filter((entry): entry is [string, Figures] => typeof entry[1] === 'object');

/** The cells that compare Gloam with the peer behind the ratio, and with any other that beats it. */
function contest(result: Result): { work: string; own: string; peer: string; faster: string } {
  const [work, measure, unit] = CLAIMS[result.scene];
  const own = (result.gloam as Figures)[measure] as number;
  const named = (engine: string, cost: number): string => `${ENGINES[engine] ?? engine}: ${figure(cost, unit)}`;
  const faster = partsOf(result)
    .map(([engine, figures]) => ({ engine, cost: figures[measure] ?? Infinity }))
    .filter(({ engine, cost }) => !engine.startsWith('gloam') && cost < own)
    .sort((a, b) => a.cost - b.cost)
    .map(({ engine, cost }) => named(engine, cost));
  return {
    work,
    own: figure(own, unit),
    peer: named(result.peer, own * result.ratio),
    faster: faster.join('; ') || 'None',
  };
}

/** A table with a row for each part of one scene's result. */
const tableOf = (scene: string, heads: string[], cellsOf: (figures: Figures) => string[]): Table => ({
  heads,
  rowsOf: (result) => (result.scene === scene ? partsOf(result).map(([name, one]) => [name, ...cellsOf(one)]) : []),
});

/** The rows of `physics-quality`, for some of its engines. */
const qualityOf = (...engines: string[]): Table => ({
  heads: ['Scene', ...engines.map((engine) => ENGINES[engine])],
  rowsOf: ({ scene, rows }) =>
    scene === 'physics-quality'
      ? Object.entries(rows as Record<string, Record<string, string>>).map(([row, cells]) => [
          row,
          ...engines.map((engine) => cells[engine] ?? ''),
        ])
      : [],
});

export const TABLES: Record<string, Table> = {
  headlines: {
    heads: ['Work', 'Gloam', 'Against', 'Faster than Gloam'],
    rowsOf: (result) => (HEADLINES.includes(result.scene) ? [Object.values(contest(result))] : []),
  },
  peers: {
    heads: ['Scene', 'Work', 'Gloam', 'Against', 'Ratio', 'Target', 'Faster than Gloam'],
    rowsOf(result) {
      if (!(result.scene in CLAIMS)) return [];
      const { work, own, peer, faster } = contest(result);
      return [[`\`${result.scene}\``, work, own, peer, figure(result.ratio), figure(CLAIMS[result.scene][3]), faster]];
    },
  },
  others: { heads: ['Also', 'Figure'], rowsOf: (result) => OTHERS[result.scene]?.(Object(result)) ?? [] },
  engines: {
    heads: ['Scene', 'Engine', 'Main thread', 'Whole frame', 'Draws', 'Uploaded', 'Heap'],
    rowsOf: (result) =>
      partsOf(result)
        .filter(([, { mainMs }]) => mainMs !== undefined)
        .map(([engine, { mainMs, frameMs, draws, bytes = 0, heapMB }], i) => [
          i === 0 ? `\`${result.scene}\`` : '',
          ENGINES[engine],
          figure(mainMs, 'ms'),
          figure(frameMs, 'ms'),
          figure(draws),
          figure(bytes / 1000, 'kB'),
          figure(heapMB, 'MB'),
        ]),
  },
  physics: {
    heads: ['Scene', 'Engine', 'A tick', 'Its step alone', 'Height', 'Overlap or gap'],
    rowsOf: (result) =>
      partsOf(result)
        .filter(([, { stepMs }]) => stepMs !== undefined)
        .map(([engine, { tickMs, stepMs, height, overlap, gap }], i) => [
          i === 0 ? `\`${result.scene}\`` : '',
          ENGINES[engine],
          figure(tickMs, 'ms'),
          figure(stepMs, 'ms'),
          figure(height, 'px'),
          figure(overlap ?? gap, 'px'),
        ]),
  },
  quality: qualityOf('gloam', 'rapier', 'box2d', 'matter'),
  twoEngines: qualityOf('gloam', 'gloamOnMatter'),
  ordinary: tableOf('ordinary', ['Case', 'A frame', 'Times the plainest', 'At most'], ({ frameMs, times, atMost }) => [
    figure(frameMs, 'ms'),
    figure(times),
    figure(atMost),
  ]),
  entities: tableOf('entities', ['Work', 'For each', 'Times bare bitecs', 'Memory for each', 'At most'], (one) => [
    figure(one.micros, 'µs'),
    figure(one.times),
    figure(one.bytes, 'bytes'),
    figure(one.atMostTimes, 'times') || figure(one.atMostBytes, 'bytes'),
  ]),
  gui: tableOf('gui', ['What is shown', 'A frame'], ({ frameMs }) => [figure(frameMs, 'ms')]),
  growth: tableOf('growth', ['Things', 'Building', 'A frame', 'Memory'], ({ buildMs, frameMs, memoryMB }) => [
    figure(buildMs, 'ms'),
    figure(frameMs, 'ms'),
    figure(memoryMB, 'MB'),
  ]),
};
