import { cellAt, COLUMNS, ROWS, TILE } from './level.ts';
import { Picture, type Painter } from './picture.ts';
import { DISTANCE_HEIGHT, WALL_SIZE } from './terrain.ts';

const SHEET_COLUMNS = 32;

const polygon = (points: string): string =>
  `<objectgroup><object id="1" x="0" y="0"><polygon points="${points}"/></object></objectgroup>`;
const flag = (name: string, value = true): string =>
  `<properties><property name="${name}" type="bool" value="${value}"/></properties>`;
const COLLISION: Record<string, string> = {
  '#': flag('solid'),
  '\\': polygon('0,0 16,16 0,16'),
  '/': polygon('0,16 16,0 16,16'),
  '=': `${flag('oneWay')}<objectgroup><object id="1" x="0" y="0" width="16" height="5"/></objectgroup>`,
};

/** The type of each kind of object, the height of its centre above its cell's floor, and any custom property. */
const OBJECTS: Record<string, [type: string, rise: number, property?: string]> = {
  P: ['hero', 10],
  t: ['torch', 8],
  o: ['coin', 8],
  C: ['crate', 8],
  E: ['exit', 16],
  m: [
    'glowing',
    7,
    '<property name="frame" value="mushrooms"/><property name="color" type="color" value="#ff4fe8b0"/><property name="radius" type="float" value="64"/>',
  ],
  '*': [
    'glowing',
    12,
    '<property name="frame" value="blue-crystal"/><property name="color" type="color" value="#ff3f9cff"/>',
  ],
  '+': [
    'glowing',
    12,
    '<property name="frame" value="pink-crystal"/><property name="color" type="color" value="#ffe85fe0"/>',
  ],
};

function fileProperties(files: Record<string, string>): string {
  return `<properties>${Object.entries(files)
    .map(([name, file]) => `<property name="${name}" type="file" value="${file}"/>`)
    .join('')}</properties>`;
}

/** Paints whole layers, cuts them into tiles, and keeps one copy of each. */
export class TileCutter {
  private readonly tiles = new Map<string, { id: number; picture: Picture; details: string }>();

  /** The layer as CSV. */
  cut(painter: Painter, collides: boolean): string {
    const whole = Picture.paint(COLUMNS * TILE, ROWS * TILE, painter);
    const gidAt = (column: number, row: number): number => {
      const picture = whole.crop(column * TILE, row * TILE, TILE, TILE);
      if (picture.isEmpty) return 0;
      const details = collides ? (COLLISION[cellAt(column, row)] ?? '') : '';
      const key = details + picture.fingerprint;
      const tile = this.tiles.get(key) ?? { id: this.tiles.size, picture, details };
      this.tiles.set(key, tile);
      return tile.id + 1;
    };
    return Array.from({ length: ROWS }, (_, row) =>
      Array.from({ length: COLUMNS }, (_, column) => gidAt(column, row)).join(),
    ).join(',\n');
  }

  sheet(): Picture {
    const sheet = new Picture(SHEET_COLUMNS * TILE, Math.ceil(this.tiles.size / SHEET_COLUMNS) * TILE);
    for (const { id, picture } of this.tiles.values())
      sheet.stamp(picture, (id % SHEET_COLUMNS) * TILE, Math.floor(id / SHEET_COLUMNS) * TILE);
    return sheet;
  }

  tsx({ width, height }: Picture): string {
    const detailed = [...this.tiles.values()].filter(({ details }) => details);
    return `<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="cave" tilewidth="${TILE}" tileheight="${TILE}" tilecount="${(width * height) / TILE ** 2}" columns="${SHEET_COLUMNS}">
 ${fileProperties({ normalMap: 'tiles-normal.png', emissiveMap: 'tiles-glow.png' })}
 <image source="tiles.png" width="${width}" height="${height}"/>
${detailed.map(({ id, details }) => ` <tile id="${id}">${details}</tile>`).join('\n')}
</tileset>
`;
  }
}

export function tmx(rock: string, growth: string): string {
  const objects = Array.from({ length: COLUMNS * ROWS }, (_, i) => [i % COLUMNS, Math.floor(i / COLUMNS)])
    .filter(([column, row]) => cellAt(column, row) in OBJECTS)
    .map(([column, row], index) => {
      const [type, rise, properties] = OBJECTS[cellAt(column, row)];
      const place = `x="${(column + 0.5) * TILE}" y="${(row + 1) * TILE - rise}"`;
      return `  <object id="${index + 1}" name="${type}" type="${type}" ${place}>${properties ? `<properties>${properties}</properties>` : ''}<point/></object>`;
    });
  const tileLayer = (id: number, name: string, csv: string): string =>
    ` <layer id="${id}" name="${name}" width="${COLUMNS}" height="${ROWS}">\n  <data encoding="csv">\n${csv}\n</data>\n </layer>`;
  const backdrop = (id: number, name: string, parallax: number): string =>
    ` <imagelayer id="${id}" name="${name}" offsety="${(ROWS * TILE - DISTANCE_HEIGHT) / 2}" parallaxx="${parallax}" parallaxy="${parallax}" repeatx="1" repeaty="1">
  <image source="${name}.png" width="${WALL_SIZE}" height="${DISTANCE_HEIGHT}"/>
  ${flag('lit', false)}
 </imagelayer>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<map version="1.10" orientation="orthogonal" renderorder="right-down" width="${COLUMNS}" height="${ROWS}" tilewidth="${TILE}" tileheight="${TILE}" infinite="0" parallaxoriginy="${(ROWS * TILE) / 2}" nextlayerid="7" nextobjectid="${objects.length + 1}">
 <tileset firstgid="1" source="tiles.tsx"/>
${backdrop(1, 'far', 0.3)}
${backdrop(2, 'near', 0.6)}
 <imagelayer id="3" name="wall" repeatx="1" repeaty="1">
  <image source="wall.png" width="${WALL_SIZE}" height="${WALL_SIZE}"/>
  ${fileProperties({ normalMap: 'wall-normal.png' })}
 </imagelayer>
${tileLayer(4, 'rock', rock)}
 <objectgroup id="5" name="things">
${objects.join('\n')}
 </objectgroup>
${tileLayer(6, 'growth', growth)}
</map>
`;
}
