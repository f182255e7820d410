import type { ReadonlyColumn, Row } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Color } from '../../../src/math/color.ts';
import type { Shape } from '../../../src/physics/shape.ts';
import { GradientPictures } from '../../../src/shape/gradients.ts';
import { Patches } from '../../../src/shape/patches.ts';
import { PictureMapping } from '../../../src/shape/picture-mapping.ts';
import { JOIN_BITS } from '../../../src/shape/stroke.ts';
import type { PoseTable } from '../../../src/transform/pose-table.ts';
import { shapeOnEntity } from '../../physics/internal/shape-on-entity.ts';
import type { SpriteLike } from '../../sprite/internal/sprite-likes.ts';
import { DrawnPoses } from '../../transform/transform.ts';
import { Figure, fillColor, strokeColor } from '../figure.ts';
import { WHITE } from '../patch-fields.ts';
import { FigureParts, measureBox, shapingColumns, type FigureColumns } from './figure-parts.ts';
import { PatchBrush } from './patch-brush.ts';

const PLAIN = /* @__PURE__ */ new PictureMapping();
const oneBox = /* @__PURE__ */ new Patches();

const Caches = defineLocal('FigureCaches', (world) => {
  const parts = new Map<Row, FigureParts>();
  world.onRemove(Figure, (entity) => parts.delete(world.row(entity)));
  return { parts, gradients: new GradientPictures() };
});

/** Turns figures into the patches of one list. It lasts for one frame. */
export class FigurePacker {
  private readonly world: World;
  private readonly brush: PatchBrush;
  private readonly figures: FigureColumns;
  private readonly shaping: readonly ReadonlyColumn<unknown>[];
  private readonly poses: PoseTable;
  private readonly caches: ReturnType<typeof Caches.create>;
  private readonly mapping = new PictureMapping();

  constructor(world: World, brush: PatchBrush) {
    this.world = world;
    this.brush = brush;
    this.figures = { ...world.ownColumns(Figure) };
    this.shaping = shapingColumns(this.figures);
    this.poses = world.resource(DrawnPoses);
    this.caches = world.resource(Caches);
  }

  pack(row: Row): void {
    const { figures, brush } = this;
    if (!brush.wants(figures, row)) return;
    this.poses.read(row, brush.pose);
    const form = figures.form[row];
    const cover = (figures.image[row] ?? figures.gradient[row]) && figures.covers[row];
    const fill = figures.fill[row] ?? fillColor(figures.stroke[row], cover);
    const stroke = figures.stroke[row] ?? strokeColor(cover);
    const halfStroke = stroke.a > 0 ? figures.strokeWidth[row] / 2 : 0;
    const hasPlainStroke = figures.dashes[row] === undefined && figures.join[row] !== 'bevel';
    const isBox =
      form === 'ellipse'
        ? halfStroke === 0
        : (form === 'rectangle' || form === 'circle') && (halfStroke === 0 || hasPlainStroke);
    if (isBox) this.packBox(row, fill, stroke, halfStroke);
    else this.packParts(row, fill, stroke);
  }

  /** The commonest figures are one patch for the fill and one for the stroke, with nothing kept between frames. */
  private packBox(row: Row, fill: Color, stroke: Color, halfStroke: number): void {
    const { figures, brush } = this;
    const { box, pose } = brush;
    measureBox(figures, row, box);
    if (!brush.begin(figures, row, halfStroke)) return;
    const picture = this.pictureOf(row);
    const halfHeight = (box.top - box.bottom) / 2;
    let halfWidth = (box.right - box.left) / 2;
    const hasArea = halfWidth * halfHeight > 0;
    if (figures.form[row] === 'ellipse' && hasArea) {
      // It is a circle that is stretched.
      const stretch = halfWidth / halfHeight;
      pose.scaleX *= stretch;
      box.left /= stretch;
      box.right /= stretch;
      halfWidth = halfHeight;
    }
    const radius = figures.form[row] === 'rectangle' ? figures.cornerRadius[row] : halfWidth;
    const join = figures.form[row] === 'rectangle' ? JOIN_BITS[figures.join[row]] : JOIN_BITS.round;
    const covers = figures.covers[row];
    if (hasArea)
      brush.add(oneBox.setBox(halfWidth, halfHeight, radius, 0, join), fill, covers === 'stroke' ? PLAIN : picture);
    if (halfStroke === 0 || halfWidth + halfHeight === 0) return;
    brush.add(
      oneBox.setBox(halfWidth, halfHeight, radius, halfStroke, join),
      stroke,
      covers === 'fill' ? PLAIN : picture,
    );
  }

  private packParts(row: Row, fill: Color, stroke: Color): void {
    const { figures, brush, caches } = this;
    let parts = caches.parts.get(row);
    if (!parts) caches.parts.set(row, (parts = new FigureParts()));
    parts.update(figures, this.shaping, row, this.shapeOf(row));
    Object.assign(brush.box, parts.box);
    const longestJoin = figures.join[row] === 'miter' ? figures.miterLimit[row] : 1;
    if (!brush.begin(figures, row, (figures.strokeWidth[row] / 2) * Math.max(longestJoin, Math.SQRT2))) return;
    parts.make(figures, row, brush.pixel, fill.a > 0, stroke.a > 0);
    const picture = this.pictureOf(row);
    brush.add(parts.fill, fill, figures.covers[row] === 'stroke' ? PLAIN : picture);
    brush.add(parts.edges, stroke, figures.covers[row] === 'fill' ? PLAIN : picture);
    brush.add(parts.lines, figures.stroke[row] ?? figures.fill[row] ?? WHITE, picture);
  }

  private shapeOf(row: Row): Shape | undefined {
    const { form, shape } = this.figures;
    return form[row] === 'collider' ? (shape[row] ?? shapeOnEntity(this.world, row)) : undefined;
  }

  private pictureOf(row: Row): PictureMapping {
    const { figures, mapping } = this;
    const image = figures.image[row];
    const gradient = figures.gradient[row];
    const { left, bottom, right, top } = this.brush.box;
    if (image) {
      if (figures.imageFit[row] === 'stretch') return mapping.stretch(image);
      const { width, height } = image;
      const shiftX = figures.scrollX[row] / width;
      return mapping.repeat(
        image,
        (right - left) / width,
        (top - bottom) / height,
        shiftX,
        figures.scrollY[row] / height,
      );
    }
    if (!gradient) return PLAIN;
    const colors = this.caches.gradients.find(gradient, figures.gradientStops[row]);
    if (figures.gradientForm[row] === 'radial') return mapping.radial(colors);
    return mapping.linear(colors, figures.gradientAngle[row], right - left, top - bottom);
  }
}

export const figureLike: SpriteLike = {
  component: Figure,
  isBehindSprites: false,
  packer(world, list, quads, probe) {
    const packer = new FigurePacker(world, new PatchBrush(world, list, quads, probe));
    return (row) => packer.pack(row);
  },
};
