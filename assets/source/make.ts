// Makes everything in assets/files. Run it with `npm run assets`.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { heroAnimations } from './hero.ts';
import { CHANNELS, Picture } from './picture.ts';
import { PROPS } from './props.ts';
import { board, distance, DISTANCE_HEIGHT, ground, growth, rock, wall, WALL_SIZE } from './terrain.ts';
import { TileCutter, tmx } from './tiled.ts';

const ATLAS_WIDTH = 256;

const folder = join(import.meta.dirname, '../files/cave');
const files = new Map<string, string | Buffer>();

function addPicture(name: string, picture: Picture, channels: readonly (typeof CHANNELS)[number][] = CHANNELS): void {
  for (const channel of channels)
    files.set(channel === 'color' ? `${name}.png` : `${name}-${channel}.png`, picture.png(channel));
}

/** Packs frames in rows, and describes them as TexturePacker does. Numbered frames load as animations. */
function addAtlas(name: string, animations: Record<string, Picture[]>): void {
  const named = Object.entries(animations).flatMap(([key, pictures]) =>
    pictures.map((picture, i) => ({ key: pictures.length > 1 ? `${key}_${i}` : key, picture })),
  );
  let [x, y, bottom] = [0, 0, 0];
  const placed = named
    .sort((a, b) => b.picture.height - a.picture.height)
    .map(({ key, picture }) => {
      if (x + picture.width > ATLAS_WIDTH) [x, y] = [0, bottom];
      const frame = { x, y, w: picture.width, h: picture.height };
      [x, bottom] = [x + picture.width, Math.max(bottom, y + picture.height)];
      return { key, picture, frame };
    });
  const sheet = new Picture(ATLAS_WIDTH, bottom);
  for (const { picture, frame } of placed) sheet.stamp(picture, frame.x, frame.y);
  addPicture(name, sheet);
  const frames = placed.map(({ key, frame }) => `    "${key}": ${JSON.stringify({ frame })}`).join(',\n');
  const meta = { image: `${name}.png`, normalMap: `${name}-normal.png`, emissiveMap: `${name}-glow.png` };
  files.set(`${name}.json`, `{\n  "frames": {\n${frames}\n  },\n  "meta": ${JSON.stringify(meta)}\n}\n`);
}

addAtlas('things', {
  ...heroAnimations(),
  ...PROPS,
  plank: [Picture.paint(32, 8, board(8))],
  ground: [Picture.paint(64, 64, ground)],
});
addPicture('wall', Picture.paint(WALL_SIZE, WALL_SIZE, wall), ['color', 'normal']);
addPicture('far', Picture.paint(WALL_SIZE, DISTANCE_HEIGHT, distance(true)), ['color']);
addPicture('near', Picture.paint(WALL_SIZE, DISTANCE_HEIGHT, distance(false)), ['color']);

const cutter = new TileCutter();
files.set('level.tmx', tmx(cutter.cut(rock, true), cutter.cut(growth, false)));
const sheet = cutter.sheet();
addPicture('tiles', sheet);
files.set('tiles.tsx', cutter.tsx(sheet));

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
for (const [name, content] of files) writeFileSync(join(folder, name), content);
