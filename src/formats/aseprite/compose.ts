// Flattens the layers of one frame, as Aseprite does for an export.
import { intersect, type Rectangle } from '../../math/geometry.ts';
import { BLEND_MODES, blendPixel, times } from './blend.ts';
import type { AsepriteDocument, Cel, Layer, SpriteFrame } from './document.ts';

/** A cel, or a group that is composed by itself. */
type Step = { readonly layer: Layer } & ({ readonly cel: Cel } | { readonly steps: readonly Step[] });

/** A frame whose extent is known, but whose pixels are worked out only when they are asked for. */
export interface Composition {
  /** The part of the canvas that its cels cover. */
  readonly area: Rectangle;
  /** Equal for frames that are made of the same cels, as linked ones are. */
  readonly key: string;
  /** How many pixels painting it blends. */
  readonly work: number;
  /** Red, green, blue and alpha for a part of the canvas. */
  paint(area: Rectangle): Uint8ClampedArray<ArrayBuffer>;
}

/** `layers` are shown even if they are hidden. Their children are shown only if they are visible. */
export function compose(document: AsepriteDocument, frame: SpriteFrame, layers: readonly Layer[]): Composition {
  const steps = planSteps(document, frame, layers);
  const canvas = { x: 0, y: 0, width: document.width, height: document.height };
  const all = flatten(steps);
  const areas = all.flatMap((step) => ('cel' in step ? intersect(step.cel.area, canvas) : [])).filter(sizeOf);
  const area = enclose(areas);
  const describe = (step: Step): unknown =>
    'cel' in step ? [step.cel.image.id, step.cel.area.x, step.cel.area.y, step.cel.opacity] : step.steps.length;
  // Frames share a palette until one changes it.
  const palette = document.bytesPerPixel === 1 ? paletteId(frame.palette) : 0;
  return {
    area,
    key: `${palette}:${all.map(describe).join(';')}`,
    work: all.reduce((sum, step) => sum + sizeOf('cel' in step ? intersect(step.cel.area, canvas) : area), 0),
    paint: (part) => paintSteps(document, frame, steps, part),
  };
}

const paletteIds = new WeakMap<Uint8Array, number>();
let paletteCount = 0;

function paletteId(palette: Uint8Array): number {
  if (!paletteIds.has(palette)) paletteIds.set(palette, paletteCount++);
  return paletteIds.get(palette) as number;
}

const sizeOf = ({ width, height }: Rectangle): number => width * height;
const flatten = (steps: readonly Step[]): Step[] =>
  steps.flatMap((step) => ('cel' in step ? step : [step, ...flatten(step.steps)]));

function enclose(areas: readonly Rectangle[]): Rectangle {
  if (areas.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  const [x, y] = [Math.min(...areas.map((area) => area.x)), Math.min(...areas.map((area) => area.y))];
  const right = Math.max(...areas.map((area) => area.x + area.width));
  return { x, y, width: right - x, height: Math.max(...areas.map((area) => area.y + area.height)) - y };
}

/** From the back. A cel's z-index moves it by that many layers, and breaks a tie. */
function planSteps(document: AsepriteDocument, frame: SpriteFrame, layers: readonly Layer[]): Step[] {
  const steps = layers.flatMap((layer): Step | Step[] => {
    const cel = frame.cels.get(layer);
    if (!layer.children) return cel && !layer.isReference ? { layer, cel } : [];
    const inner = planSteps(
      document,
      frame,
      layer.children.filter(({ isVisible }) => isVisible),
    );
    return document.composesGroups && inner.length > 0 ? { layer, steps: inner } : inner;
  });
  const zIndex = (step: Step): number => ('cel' in step ? step.cel.zIndex : 0);
  return steps.sort((a, b) => a.layer.index + zIndex(a) - b.layer.index - zIndex(b) || zIndex(a) - zIndex(b));
}

function paintSteps(
  document: AsepriteDocument,
  frame: SpriteFrame,
  steps: readonly Step[],
  area: Rectangle,
): Uint8ClampedArray<ArrayBuffer> {
  const target = new Uint8ClampedArray(sizeOf(area) * 4);
  for (const step of steps) {
    const { layer } = step;
    const part = 'cel' in step ? intersect(step.cel.area, area) : area;
    const source =
      'cel' in step ? celColors(document, frame, layer, step.cel, part) : paintSteps(document, frame, step.steps, area);
    const opacity = 'cel' in step ? times(layer.opacity, step.cel.opacity) : layer.opacity;
    const [, mix] = BLEND_MODES[layer.blendMode];
    for (let row = 0, from = 0; row < part.height; row++) {
      const start = ((part.y + row - area.y) * area.width + part.x - area.x) * 4;
      for (let at = start; at < start + part.width * 4; at += 4, from += 4)
        if (source[from + 3] > 0) blendPixel(target, at, source, from, opacity, mix);
    }
  }
  return target;
}

/** The colours of the part of a cel that lies on a part of the canvas. */
function celColors(
  { bytesPerPixel, transparentIndex }: AsepriteDocument,
  { palette }: SpriteFrame,
  layer: Layer,
  { area, image }: Cel,
  part: Rectangle,
): Uint8ClampedArray {
  const colors = new Uint8ClampedArray(sizeOf(part) * 4);
  const data = image.tilemap?.tileset.data ?? image.data;
  const pixelAt = pixelFinder(image);
  for (let row = 0, at = 0; row < part.height; row++) {
    for (let column = 0; column < part.width; column++, at += 4) {
      const from = pixelAt(part.x + column - area.x, part.y + row - area.y) * bytesPerPixel;
      if (from < 0) continue;
      if (bytesPerPixel === 4) {
        for (let channel = 0; channel < 4; channel++) colors[at + channel] = data[from + channel];
      } else if (bytesPerPixel === 2) {
        colors[at] = colors[at + 1] = colors[at + 2] = data[from];
        colors[at + 3] = data[from + 1];
      } else if (layer.isBackground || data[from] !== transparentIndex) {
        for (let channel = 0; channel < 4; channel++) colors[at + channel] = palette[data[from] * 4 + channel];
      }
    }
  }
  return colors;
}

/** Gives the index of a cel's pixel in its own data or its tileset's, or -1 where it has none. */
function pixelFinder({ width, data, tilemap }: Cel['image']): (x: number, y: number) => number {
  if (!tilemap) return (x, y) => y * width + x;
  const { tileWidth, tileHeight, count, isZeroEmpty } = tilemap.tileset;
  const { id, flipX, flipY, swapAxes } = tilemap.masks;
  const cells = new DataView(data.buffer, data.byteOffset, data.length);
  return (x, y) => {
    const cell = cells.getUint32(4 * (Math.floor(y / tileHeight) * width + Math.floor(x / tileWidth)), true);
    const tile = (cell & id) >>> 0;
    if (tile >= count || (tile === 0 && isZeroEmpty)) return -1;
    const across = cell & flipX ? tileWidth - 1 - (x % tileWidth) : x % tileWidth;
    const down = cell & flipY ? tileHeight - 1 - (y % tileHeight) : y % tileHeight;
    const [column, row] = cell & swapAxes ? [down, across] : [across, down];
    return column < tileWidth && row < tileHeight ? (tile * tileHeight + row) * tileWidth + column : -1;
  };
}
