import type { Columns } from '../../../src/ecs/component.ts';
import type { Row } from '../../../src/ecs/entity.ts';
import { toByte, type Color } from '../../../src/math/color.ts';
import { lerp } from '../../../src/math/geometry.ts';
import * as Patch from '../../../src/shape/fields/patch.ts';
import { Line } from '../../../src/shape/line.ts';
import { Patches } from '../../../src/shape/patches.ts';
import { PictureMapping, PLAIN_WHITE } from '../../../src/shape/picture-mapping.ts';
import { addStroke, type StrokeStyle } from '../../../src/shape/stroke.ts';
import type { PatchBrush } from '../../shape/internal/patch-brush.ts';
import { WHITE } from '../../shape/patch-fields.ts';
import type { ribbonFields } from '../ribbon-fields.ts';

/** A trail or a rope that is being drawn. Fill in its line and its end, and then draw it. */
export class Ribbon {
  /** Each point's `along` is how far it has turned from the start's width and colour into the end's, from 0 to 1. */
  readonly line = new Line();
  endWidth = 0.5;
  endColor: Color = WHITE;
  endAlpha = 0.5;
  /** How far along a repeating picture its first point is, in pixels. */
  shift = 0.5;
  private readonly patches = new Patches();
  private readonly mapping = new PictureMapping();
  private readonly style = { cap: 'butt' as StrokeStyle['cap'], join: 'round', miterLimit: 1 } satisfies StrokeStyle;

  draw(brush: PatchBrush, ribbons: Columns<typeof ribbonFields>, row: Row): void {
    const { line, patches, mapping, style, endWidth, endColor, endAlpha } = this;
    const width = ribbons.width[row];
    const widest = Math.max(width, endWidth);
    if (line.count < 2 || widest === 0 || !brush.begin(ribbons, row, measure(line, widest / 2, brush.box))) return;
    const color = ribbons.color[row];
    const image = ribbons.image[row] ?? PLAIN_WHITE;
    const repeats = image !== PLAIN_WHITE && ribbons.imageFit[row] === 'repeat';
    const period = (image.width * widest) / image.height;
    const start = (this.shift - ribbons.scroll[row]) % period;
    for (let i = 0; i < line.count; i++) {
      const point = line.points[i];
      const share = point.along;
      point.halfWidth = lerp(width, endWidth, share) / 2;
      point.color =
        toByte(lerp(color.r, endColor.r, share)) |
        (toByte(lerp(color.g, endColor.g, share)) << 8) |
        (toByte(lerp(color.b, endColor.b, share)) << 16) |
        (toByte(lerp(color.a, endAlpha, share)) << 24);
      if (repeats) point.along = (start + point.distance) / period;
    }
    patches.end = 0;
    style.cap = ribbons.cap[row];
    addStroke(patches, line, style, brush.pixel, Patch.RIBBON);
    brush.add(patches, WHITE, repeats ? mapping.repeat(image, 1, 1, 0, 0) : mapping.stretch(image));
  }
}

export function addPoint(line: Line, x: number, y: number, z: number, along: number, spacing?: number): void {
  const point = line.add(x, y, 0, spacing);
  if (!point) return;
  point.z = z;
  point.along = along;
}

/** Fills in the box around a ribbon, and gives how much further it may reach. */
function measure({ points, count }: Line, halfWidth: number, box: PatchBrush['box']): number {
  let height = 0;
  box.left = box.bottom = Infinity;
  box.right = box.top = -Infinity;
  for (let i = 0; i < count; i++) {
    const { x, y, z } = points[i];
    box.left = Math.min(box.left, x - halfWidth);
    box.bottom = Math.min(box.bottom, y - halfWidth);
    box.right = Math.max(box.right, x + halfWidth);
    box.top = Math.max(box.top, y + halfWidth);
    height = Math.max(height, Math.abs(z));
  }
  return height + halfWidth / 2;
}
