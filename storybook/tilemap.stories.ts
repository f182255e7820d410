import {
  addTerrain,
  Camera,
  createImage,
  createMap,
  createTileSource,
  Environment,
  removeTerrain,
  Tilemap,
  tilemapBounds,
  Transform,
} from 'gloam';
import type { Game, Grid, Part } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildCave } from './set.ts';

export default { title: 'Tilemaps' };

const game = { width: 400, height: 225, filtering: 'nearest' } as const;

export const tilemap = {
  name: 'Tilemap',
  ...componentStory(Tilemap, { live: true, game, build: async (...args) => void (await buildCave(...args)) }),
};

const TERRAIN = [
  [52, 110, 170],
  [214, 192, 130],
  [96, 160, 84],
  [58, 112, 72],
];

/** An island, on cells whose outline is where `distance` is 1. */
function island(grid: Partial<Grid>, width: number, height: number, distance: (x: number, y: number) => number) {
  return ({ world }: Game, part: Part): void => {
    const pixels = Array.from({ length: width * height * TERRAIN.length }, (_, i) => {
      const inset =
        1 - distance((2 * (i % width) + 1) / width - 1, (2 * (Math.floor(i / width) % height) + 1) / height - 1);
      return [
        ...TERRAIN[Math.floor(i / width / height)].map((channel) => channel * (inset < 0.1 ? 0.8 : 1)),
        inset >= 0 ? 255 : 0,
      ];
    });
    const source = createTileSource(createImage(width, height * TERRAIN.length, pixels.flat()), {
      tileWidth: width,
      tileHeight: height,
    });
    const tileAt = (column: number, row: number): number =>
      Math.max(0, Math.min(3, Math.floor(4.4 - Math.hypot(column - 5.5, row - 5.5) * 0.8 + world.random.next())));
    const ground = Array.from({ length: 12 }, (_, row) =>
      Array.from({ length: 12 }, (_, column) => tileAt(column, row)),
    );
    const { left, right, bottom } = tilemapBounds(
      world,
      world.spawn(Tilemap({ map: createMap({ ...grid, source, layers: { ground } }) }), part),
    );
    world.spawn(Camera(), Transform({ x: (left + right) / 2, y: bottom / 2 }));
    world.spawn(Environment({ clearColor: '#14243c' }));
  };
}

export const Isometric = {
  ...componentStory(Tilemap, {
    live: true,
    game,
    build: island({ orientation: 'isometric' }, 32, 16, (x, y) => Math.abs(x) + Math.abs(y)),
  }),
};

export const Hexagonal = {
  ...componentStory(Tilemap, {
    live: true,
    game,
    build: island({ orientation: 'hexagonal', hexSide: 10 }, 20, 20, (x, y) =>
      Math.max(Math.abs(x), Math.abs(y) + Math.abs(x) / 2),
    ),
  }),
};

export const Oblique = {
  ...componentStory(Tilemap, {
    live: true,
    game,
    // Each picture is as wide as a cell and its skew together, and leans to the right.
    build: island({ orientation: 'oblique', tileWidth: 20, skewX: -8 }, 28, 14, (x, y) =>
      Math.max(Math.abs(y), Math.abs(14 * x + 4 * y) / 10),
    ),
  }),
};

export const AutoTiling = {
  ...componentStory(Tilemap, {
    live: true,
    game,
    async build({ world, assets }, part) {
      const ground = Array.from({ length: 15 }, () => Array<number>(25).fill(0));
      const map = createMap({ source: await assets.load('village/shore.tsx'), layers: { ground } });
      const level = world.spawn(Tilemap({ map }), Transform({ x: -200, y: 120 }), part);
      ground.forEach((line, row) =>
        line.forEach((_, column) => {
          const isRiver = Math.abs(row - 7 - 3 * Math.sin(column / 3)) < 0.7;
          if (isRiver || Math.hypot(column - 15, row - 6) < 4.5)
            addTerrain(world, level, 'ground', column, row, 'Water');
        }),
      );
      removeTerrain(world, level, 'ground', 15, 6, 'Water');
    },
  }),
};
