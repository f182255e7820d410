import type { Result } from './report.ts';

type Figures = Record<string, number | undefined>;

const CLAIMS: Record<string, [work: string, measure: string, unit: string, target: number]> = {
  sprites: ['50,000 moving and rotating', 'mainMs', 'ms', 6],
  'sprites-sorted': ['The same, sorted by y', 'mainMs', 'ms', 20],
  flipbooks: ['50,000 moving and animated', 'mainMs', 'ms', 5],
  world: ['200,000 static, 2% in view, panning', 'mainMs', 'ms', 6],
  particles: ['50,000 alive', 'mainMs', 'ms', 4],
  churn: ['2,000 of 20,000 replaced each frame', 'mainMs', 'ms', 3],
  tilemap: ['Building 1024 x 1024 x 3 cells', 'buildMs', 'ms', 15],
  lights: ['64 moving lights: the whole frame', 'frameMs', 'ms', 3],
  'physics-wide': ['200 bodies on 500 x 20 static tiles', 'tickMs', 'ms', 20],
  'physics-tall': ['200 bodies on 20 x 500 static tiles', 'tickMs', 'ms', 100],
  'physics-pile': ['2,000 bodies in one pile', 'tickMs', 'ms', 4],
  'physics-joints': ['900 hinges in 30 chains', 'tickMs', 'ms', 1],
  'physics-characters': ['200 characters that run and jump', 'tickMs', 'ms', 1],
  size: ['A one-sprite game, gzipped', 'gzippedKB', 'kB', 2.4],
};

const ENGINES: Record<string, string> = {
  gloam: 'Gloam',
  gloamFading: 'Gloam, fading every sprite',
  gloamFromFile: 'Gloam, from a Tiled file',
  gloamReusing: 'Gloam, reusing sprites',
  phaser: 'Phaser',
  phaserGroup: 'Phaser, pooling in a Group',
  phaserReusing: 'Phaser, reusing sprites',
  pixi: 'pixi.js sprites',
  pixiParticles: 'pixi.js ParticleContainer',
  excalibur: 'Excalibur',
  littlejs: 'LittleJS',
  matter: 'matter-js',
  rapier: 'Rapier',
  box2d: 'Box2D v3',
};

const figure = (value: number | undefined, unit = ''): string =>
  value === undefined ? '' : `${Number(value.toPrecision(value < 10 ? 2 : 3)).toLocaleString('en')} ${unit}`.trim();

const table = (heads: string[], rows: string[][]): string =>
  [heads, heads.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const partsOf = (result: Result): [string, Figures][] =>
  Object.entries(result).filter((entry): entry is [string, Figures] => typeof entry[1] === 'object');

/** The tables of docs/performance.md, as Markdown. */
export function manualTables(results: readonly Result[]): string {
  const of = (scene: string): Record<string, Figures> => Object(results.find((result) => result.scene === scene));
  const summary = results
    .filter(({ scene }) => scene in CLAIMS)
    .map(({ scene, peer, ratio }) => {
      const [work, measure, unit, target] = CLAIMS[scene];
      const own = of(scene).gloam[measure] as number;
      const name = peer === 'phaser' ? 'Phaser' : peer;
      return [
        `\`${scene}\``,
        work,
        figure(own, unit),
        `${name}: ${figure(own * ratio, unit)}`,
        figure(ratio),
        String(target),
      ];
    });
  const drawn = results.flatMap((result) =>
    partsOf(result)
      .filter(([, { mainMs }]) => mainMs !== undefined)
      .map(([engine, { mainMs, frameMs, draws, bytes = 0, heapMB }], i) => [
        i === 0 ? `\`${result.scene}\`` : '',
        ENGINES[engine],
        ...[
          figure(mainMs, 'ms'),
          figure(frameMs, 'ms'),
          figure(draws),
          figure(bytes / 1000, 'kB'),
          figure(heapMB, 'MB'),
        ],
      ]),
  );
  const grown = partsOf(Object(of('growth'))).map(([things, { buildMs, frameMs, memoryMB }]) => [
    things,
    ...[figure(buildMs, 'ms'), figure(frameMs, 'ms'), figure(memoryMB, 'MB')],
  ]);
  const ordinary = partsOf(Object(of('ordinary'))).map(([name, { frameMs, times, atMost }]) => [
    name,
    ...[figure(frameMs, 'ms'), figure(times), figure(atMost)],
  ]);
  const simulated = results.flatMap((result) =>
    partsOf(result)
      .filter(([, { stepMs }]) => stepMs !== undefined)
      .map(([engine, { tickMs, stepMs, height, overlap, gap }], i) => [
        i === 0 ? `\`${result.scene}\`` : '',
        ENGINES[engine],
        ...[figure(tickMs, 'ms'), figure(stepMs, 'ms'), figure(height, 'px'), figure(overlap ?? gap, 'px')],
      ]),
  );
  const quality = Object.entries(Object(of('physics-quality').rows) as Record<string, Record<string, string>>);
  const others = [
    ['Garbage in a frame of `sprites`', figure(of('sprites').gloam.garbageKB, 'kB')],
    ['The one-sprite game without physics', figure(of('size').gloamWithoutPhysics.gzippedKB, 'kB')],
    ['With a physics body', figure(of('size').gloamWithPhysics.gzippedKB, 'kB')],
    ['With `saveSnapshot` and `hashState`', figure(of('size').gloamWithSnapshots.gzippedKB, 'kB')],
    ['With every export of `gloam`', figure(of('size').gloamWithEverything.gzippedKB, 'kB')],
    [
      'A tile edit and its frame',
      `${figure(of('tilemap').gloam.editMs, 'ms')}; Phaser: ${figure(of('tilemap').phaser.editMs, 'ms')}`,
    ],
  ];
  return [
    table(['Scene', 'Work', 'Gloam', 'Peer', 'Ratio', 'Target'], summary),
    table(['Also', 'Figure'], others),
    table(['Scene', 'Engine', 'Main thread', 'Whole frame', 'Draws', 'Uploaded', 'Heap'], drawn),
    table(['With', 'A frame', 'Times the plainest', 'At most'], ordinary),
    table(['Scene', 'Engine', 'A tick', 'Its step alone', 'Height', 'Overlap or gap'], simulated),
    table(
      ['Scene', ...Object.keys(quality[0][1]).map((engine) => ENGINES[engine])],
      quality.map(([row, cells]) => [row, ...Object.values(cells)]),
    ),
    table(['Things', 'Building', 'A frame', 'Memory'], grown),
  ].join('\n\n');
}
