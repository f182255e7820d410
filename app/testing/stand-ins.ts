import { checkList, checkNumber, checkOptions, GloamError, refuse, show } from '../../src/errors.ts';
import { Animation } from '../../src/flipbook/animation.ts';
import { Atlas } from '../../src/image/atlas.ts';
import { createImage, type Frame } from '../../src/image/frame.ts';
import { checkVec2, type Vec2Input } from '../../src/math/geometry.ts';
import { Sound } from '../../src/sound/sound.ts';
import { createMap } from '../../src/tilemap/create-map.ts';
import type { MapAsset } from '../../src/tilemap/map-asset.ts';
import { createTileSource, type TileDetails, type TileSource } from '../../src/tilemap/tile-source.ts';

/** What `createTestAtlas` takes. */
export interface TestAtlasOptions {
  /** The names of single frames. */
  readonly frames?: readonly string[];
  /** How many frames each animation has. They are named `run_0`, `run_1` and so on. */
  readonly animations?: Readonly<Record<string, number>>;
  /** The width and height of every frame. The default is 16 x 16. */
  readonly size?: Vec2Input;
  /** The default is 10. */
  readonly fps?: number;
}

/** An atlas of white frames that needs no file. In a draw list, each quad's `image` is its frame's name. */
export function createTestAtlas(options: TestAtlasOptions): Atlas {
  checkOptions('createTestAtlas', options, ['frames', 'animations', 'size', 'fps']);
  const { size = [16, 16], fps = 10 } = options;
  const [width, height] = checkVec2("A test atlas's size", size);
  const frames = new Map<string, Frame>();
  const addFrame = (name: string): Frame =>
    frames.set(name, createImage(width, height, undefined, name)).get(name) as Frame;
  checkList("A test atlas's frames", options.frames ?? []).forEach(addFrame);
  const animations = Object.entries(options.animations ?? {}).map(([name, length]) => {
    const pictures = Array.from({ length }, (_, i) => addFrame(`${name}_${i}`));
    return [name, new Animation(pictures, { name, fps })] as const;
  });
  return new Atlas('the test atlas', frames, new Map(animations));
}

/** What `createTestTiles` takes. */
export interface TestTileOptions {
  /** How many tiles there are. The default is 10. */
  readonly count?: number;
  /** The side of each, in pixels. The default is 16. */
  readonly size?: number;
  /** Details by index. By default, tile 0 is solid. */
  readonly tiles?: Readonly<Record<number, TileDetails>>;
}

/** A tile source of white tiles that needs no file. */
export function createTestTiles(options: TestTileOptions = {}): TileSource {
  checkOptions('createTestTiles', options, ['count', 'size', 'tiles']);
  const { count = 10, size = 16, tiles = { 0: { properties: { solid: true } } } } = options;
  return createTileSource(createImage(size * count, size, undefined, 'tiles'), {
    tileWidth: size,
    tileHeight: size,
    tiles,
  });
}

/** A map of one layer, `'ground'`, drawn as text: `#` is tile 0, a digit is that tile, and `.` or a space is none. */
export function createTestMap(rows: readonly string[], source: TileSource = createTestTiles()): MapAsset {
  const ground = checkList("A test map's rows", rows).map((row) =>
    Array.from(row ?? refuse("A test map's row", 'a string', row), (mark) => {
      if (/[\d#. ]/.test(mark)) return mark === '#' ? 0 : /\d/.test(mark) ? Number(mark) : -1;
      throw new GloamError(
        'invalid-argument',
        `A test map is drawn with #, digits, dots and spaces, but has ${show(mark)}.`,
      );
    }),
  );
  return createMap({ name: 'the test map', source, layers: { ground } });
}

/** A silent sound that lasts some seconds. */
export function createTestSound(name: string, duration = 1): Sound {
  return new Sound(name, checkNumber("A sound's duration", duration, 0));
}
