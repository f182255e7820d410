import { hash } from '../noise.ts';
import { Picture, rgb, shade, type Painter } from '../picture.ts';

const SIDE = 16;
const COLUMNS = 4;
/** The bit of a tile's number that says whether a corner is water, clockwise from the top right. */
const CORNERS = [1, 2, 4, 8];

const tiles: Painter = (x, y) => {
  const tile = Math.floor(y / SIDE) * COLUMNS + Math.floor(x / SIDE);
  const [right, down] = [x, y].map((at) => ((at % SIDE) + 0.5) / SIDE);
  const shares = [right * (1 - down), right * down, (1 - right) * down, (1 - right) * (1 - down)];
  const wetness = CORNERS.reduce((sum, bit, i) => sum + (tile & bit ? shares[i] : 0), 0);
  const color = wetness > 0.7 ? 0x3c78b4 : wetness > 0.56 ? 0x64a4d0 : wetness > 0.36 ? 0xdcc488 : 0x60a054;
  return { color: shade(rgb(color), 0.95 + hash(x % SIDE, y % SIDE) * 0.07) };
};

export const shoreTiles = (): Picture => Picture.paint(SIDE * COLUMNS, SIDE * COLUMNS, tiles);

/** A Tiled tileset with a set of corners: every way that grass and water can meet. */
export function shoreTileset(): string {
  const marks = Array.from({ length: COLUMNS * COLUMNS }, (_, tile) => {
    const id = CORNERS.flatMap((bit) => [0, tile & bit ? 2 : 1]);
    return `   <wangtile tileid="${tile}" wangid="${id.join()}"/>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="shore" tilewidth="${SIDE}" tileheight="${SIDE}" tilecount="${marks.length}" columns="${COLUMNS}">
 <image source="shore.png" width="${SIDE * COLUMNS}" height="${SIDE * COLUMNS}"/>
 <wangsets>
  <wangset name="Ground" type="corner" tile="-1">
   <wangcolor name="Grass" color="#60a054" tile="0" probability="1"/>
   <wangcolor name="Water" color="#3c78b4" tile="15" probability="1"/>
${marks.join('')}  </wangset>
 </wangsets>
</tileset>
`;
}
