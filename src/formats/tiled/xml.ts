import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { messageOf } from '../../errors.ts';
import { checkNesting, invalid } from '../problems.ts';
import { parseJson } from '../text.ts';

type Json = Record<string, unknown>;

const NUMBERS = new Set(
  `id gid firstgid tileid duration x y width height rotation opacity offsetx offsety parallaxx parallaxy
   parallaxoriginx parallaxoriginy tilewidth tileheight hexsidelength margin spacing skewx skewy columns pixelsize
   probability`.split(/\s+/),
);
const BOOLEANS = new Set(
  'visible infinite repeatx repeaty wrap bold italic underline strikeout hflip vflip rotate'.split(' '),
);
const LAYER_TYPES = new Map([
  ['layer', 'tilelayer'],
  ['objectgroup', 'objectgroup'],
  ['imagelayer', 'imagelayer'],
  ['group', 'group'],
]);

/** Restates a TMX, TSX or TX file in the shape of Tiled's JSON formats, so that one reader serves both. */
export function tiledXmlToJson(text: string): Json {
  let root: XmlElement | null;
  try {
    root = parseXml(text).root;
  } catch (error) {
    return invalid(`its XML is broken or truncated: ${messageOf(error).split('\n')[0]}`);
  }
  if (root?.name === 'tileset') return { ...tileset(root), type: 'tileset' };
  if (root?.name === 'map')
    return { ...common(root), type: 'map', tilesets: all(root, 'tileset').map(tileset), layers: layers(root, 0) };
  if (root?.name === 'template')
    return { type: 'template', tileset: one(root, 'tileset', tileset), object: one(root, 'object', object) };
  return invalid(`its root element is <${root?.name}>, not Tiled's <map>, <tileset> or <template>.`);
}

function all(parent: XmlElement, name?: string): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && (!name || child.name === name),
  );
}

function one<T>(parent: XmlElement, name: string, convert: (element: XmlElement) => T): T | undefined {
  const [child] = all(parent, name);
  return child && convert(child);
}

/** Text that is not a number stays text, for the schema to refuse by name. */
function toNumber(text: string): number | string {
  return text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text);
}

function toBoolean(text: string): boolean | string {
  return /^(1|true)$/i.test(text.trim()) ? true : /^(0|false)$/i.test(text.trim()) ? false : text;
}

function attributes(element: XmlElement): Json {
  const convert = (name: string, text: string): unknown =>
    NUMBERS.has(name) ? toNumber(text) : BOOLEANS.has(name) ? toBoolean(text) : text;
  return Object.fromEntries(Object.entries(element.attributes).map(([name, text]) => [name, convert(name, text)]));
}

function common(element: XmlElement): Json {
  // The asset pipeline adds this attribute to a map or a tileset.
  const { propertytypes } = element.attributes;
  return {
    ...attributes(element),
    properties: properties(element, 0),
    propertytypes: propertytypes && parseJson(propertytypes),
  };
}

function properties(owner: XmlElement, depth: number): Json[] {
  return one(owner, 'properties', (list) => all(list, 'property').map((element) => property(element, depth))) ?? [];
}

function property(element: XmlElement, depth: number): Json {
  checkNesting(depth, 'properties');
  const { name, type = 'string', propertytype, value: text = element.text } = element.attributes;
  let value: unknown = text;
  if (type === 'int' || type === 'float' || type === 'object') value = toNumber(text);
  else if (type === 'bool') value = toBoolean(text);
  else if (type === 'list') value = all(element, 'item').map((item) => property(item, depth + 1));
  else if (type === 'class')
    value = Object.fromEntries(properties(element, depth + 1).map((member) => [member.name, member.value]));
  return { name, type, propertytype, value };
}

function image(owner: XmlElement): Json {
  const [element] = all(owner, 'image');
  if (!element) return {};
  const { source, trans, width = '0' } = element.attributes;
  const embedded = one(element, 'data', ({ text }) => `data:;base64,${text.replace(/\s/g, '')}`);
  return { image: source ?? embedded, imagewidth: toNumber(width), transparentcolor: trans };
}

function tileset(element: XmlElement): Json {
  const tiles = all(element, 'tile').map((tile) => ({
    ...common(tile),
    ...image(tile),
    terrain: tile.attributes.terrain?.split(',').map((corner) => toNumber(corner || '-1')),
    objectgroup: one(tile, 'objectgroup', (group) => layer(group, 0)),
    animation: one(tile, 'animation', (animation) => all(animation, 'frame').map(attributes)),
  }));
  return {
    ...common(element),
    ...image(element),
    tileoffset: one(element, 'tileoffset', attributes),
    grid: one(element, 'grid', attributes),
    transformations: one(element, 'transformations', attributes),
    terrains: one(element, 'terraintypes', (list) => all(list, 'terrain').map(common)),
    wangsets: one(element, 'wangsets', (list) => all(list, 'wangset').map(wangSet)),
    tiles,
  };
}

function wangSet(element: XmlElement): Json {
  // Before Tiled 1.5, an id was eight hexadecimal digits, with the top last.
  const toId = (text = ''): unknown[] =>
    /^0x/i.test(text)
      ? Array.from({ length: 8 }, (_, i) => (Number(text) >>> (4 * i)) & 15)
      : text.split(',').map(toNumber);
  return {
    ...common(element),
    colors: all(element, 'wangcolor').map(common),
    cornercolors: all(element, 'wangcornercolor').map(common),
    edgecolors: all(element, 'wangedgecolor').map(common),
    wangtiles: all(element, 'wangtile').map((tile) => ({ ...attributes(tile), wangid: toId(tile.attributes.wangid) })),
  };
}

function layers(parent: XmlElement, depth: number): Json[] {
  checkNesting(depth, 'groups');
  return all(parent)
    .filter(({ name }) => LAYER_TYPES.has(name))
    .map((element) => layer(element, depth));
}

function layer(element: XmlElement, depth: number): Json {
  return {
    ...common(element),
    ...image(element),
    ...one(element, 'data', tileData),
    type: LAYER_TYPES.get(element.name),
    objects: all(element, 'object').map(object),
    layers: element.name === 'group' ? layers(element, depth + 1) : [],
  };
}

function tileData(element: XmlElement): Json {
  const { encoding, compression } = element.attributes;
  const cells = (holder: XmlElement): unknown =>
    encoding ? holder.text : all(holder, 'tile').map((tile) => attributes(tile).gid ?? 0);
  const chunks = all(element, 'chunk').map((chunk) => ({ ...attributes(chunk), data: cells(chunk) }));
  return { encoding, compression, ...(chunks.length > 0 ? { chunks } : { data: cells(element) }) };
}

function object(element: XmlElement): Json {
  const points = ({ attributes: { points: text = '' } }: XmlElement): Json[] =>
    (text.match(/\S+/g) ?? []).map((pair) => pair.split(',').map(toNumber)).map(([x, y]) => ({ x, y }));
  return {
    ...common(element),
    ellipse: one(element, 'ellipse', () => true),
    capsule: one(element, 'capsule', () => true),
    point: one(element, 'point', () => true),
    polygon: one(element, 'polygon', points),
    polyline: one(element, 'polyline', points),
    text: one(element, 'text', (words) => ({ ...attributes(words), text: words.text })),
  };
}
