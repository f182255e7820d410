import type { Frame } from '../image/frame.ts';
import { intersect, type Rectangle, type Vec2, type Sides } from '../math/geometry.ts';

export const FITS = ['stretch', 'center', 'letterbox', 'fill', 'tile', 'tile-center', 'tile-end'] as const;

/** How a picture covers a rectangle of another size. */
export type Fit = (typeof FITS)[number];

/** How a picture is fitted. */
export interface ImageFitting {
  readonly fit: Fit;
  /** How far tiles are moved, in the picture's pixels. */
  readonly offset: Vec2;
  /** If given, the picture is cut into nine parts, at these distances from its edges. */
  readonly slices?: Sides;
  /** A fit for each of the nine parts, row by row, in place of `fit`. */
  readonly sliceFits?: readonly Fit[];
}

/** A part of a fitted picture. One whole copy of the picture lies at `copy`, and is repeated to cover `area`. */
export interface Patch {
  readonly frame: Frame;
  readonly area: Rectangle;
  readonly copy: Rectangle;
}

/** `scale` is the size at which the picture's pixels are shown when they are not stretched. */
export function fitImage(
  frame: Frame,
  area: Rectangle,
  scale: Vec2,
  { fit, offset, slices, sliceFits }: ImageFitting,
): Patch[] {
  const borders = slices ?? frame.layout.borders;
  if (!borders) return [fitWhole(frame, area, scale, fit, offset)];
  const { fullWidth, fullHeight, resolution } = frame.layout;
  const cuts = (first: number, last: number, size: number): number[] => {
    const start = Math.min(Math.round(first * resolution), size);
    return [0, start, Math.max(size - Math.round(last * resolution), start), size];
  };
  // Borders shrink to fit an area that is too small for them.
  const edges = (start: number, size: number, first: number, last: number, unit: number): number[] => {
    const fitted = Math.min(unit, size / (first + last));
    return [start, start + first * fitted, start + size - last * fitted, start + size];
  };
  const [us, vs] = [cuts(borders[0], borders[2], fullWidth), cuts(borders[1], borders[3], fullHeight)];
  const [xs, ys] = [
    edges(area.x, area.width, borders[0], borders[2], scale[0]),
    edges(area.y, area.height, borders[1], borders[3], scale[1]),
  ];
  return Array.from({ length: 9 }, (_, part) => {
    const cell = (across: number[], down: number[]): Rectangle => {
      const [column, row] = [part % 3, Math.floor(part / 3)];
      return {
        x: across[column],
        y: down[row],
        width: across[column + 1] - across[column],
        height: down[row + 1] - down[row],
      };
    };
    const [source, target] = [cell(us, vs), cell(xs, ys)];
    const isEmpty = !(source.width * source.height * target.width * target.height > 0);
    const isCorner = part % 2 === 0 && part !== 4;
    return isEmpty
      ? []
      : [
          fitWhole(
            frame.crop(source),
            target,
            scale,
            sliceFits?.[part] ?? (isCorner ? 'stretch' : fit),
            part === 4 ? offset : [0, 0],
          ),
        ];
  }).flat();
}

function fitWhole(frame: Frame, area: Rectangle, scale: Vec2, fit: Fit, offset: Vec2): Patch {
  if (fit === 'stretch') return { frame, area, copy: area };
  const ratios = [area.width / frame.width, area.height / frame.height];
  const uniform = fit === 'letterbox' ? Math.min(...ratios) : fit === 'fill' ? Math.max(...ratios) : undefined;
  const [width, height] = [frame.width * (uniform ?? scale[0]), frame.height * (uniform ?? scale[1])];
  const align = fit === 'tile' ? 0 : fit === 'tile-end' ? 1 : 0.5;
  const isTiled = fit.startsWith('tile');
  const x = area.x + (area.width - width) * align + (isTiled ? offset[0] * scale[0] : 0);
  const copy = { x, y: area.y + (area.height - height) * align + (isTiled ? offset[1] * scale[1] : 0), width, height };
  return { frame, area: isTiled ? area : intersect(area, copy), copy };
}
