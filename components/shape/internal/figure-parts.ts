import type { Columns } from '../../../src/ecs/component.ts';
import type { ReadonlyColumn, Row } from '../../../src/ecs/entity.ts';
import { boundsOf, type Bounds } from '../../../src/math/geometry.ts';
import type { Shape } from '../../../src/physics/shape.ts';
import { colliderOutline } from '../../../src/shape/collider-outline.ts';
import { dashesOf } from '../../../src/shape/dashes.ts';
import * as Patch from '../../../src/shape/fields/patch.ts';
import { addFill } from '../../../src/shape/fill.ts';
import { Line } from '../../../src/shape/line.ts';
import { arcOutline, ellipseRing, isLoop, rectangleRing } from '../../../src/shape/outlines.ts';
import type { Outline, Ring } from '../../../src/shape/outlines.ts';
import { Patches } from '../../../src/shape/patches.ts';
import { addStroke } from '../../../src/shape/stroke.ts';
import type { figureFields } from '../figure.ts';

export type FigureColumns = Columns<typeof figureFields>;

// prettier-ignore
const SHAPING_FIELDS = [
  'form', 'width', 'height', 'anchor', 'cornerRadius', 'radius', 'startAngle', 'sweep', 'points', 'holes', 'strokeWidth',
  'join', 'cap', 'miterLimit', 'dashes', 'dashOffset',
] as const;
const NOTHING: Outline = { areas: [], lines: [] };
const line = /* @__PURE__ */ new Line();

/** The columns that `FigureParts.update` compares. */
export function shapingColumns(columns: FigureColumns): readonly ReadonlyColumn<unknown>[] {
  return SHAPING_FIELDS.map((name) => columns[name]);
}

/** Fills in the box of a form that has a size or a radius. */
export function measureBox(figures: FigureColumns, row: Row, box: Record<keyof Bounds, number>): void {
  if (figures.form[row] === 'rectangle' || figures.form[row] === 'ellipse') {
    const anchor = figures.anchor[row];
    box.left = -anchor[0] * figures.width[row];
    box.bottom = -anchor[1] * figures.height[row];
    box.right = box.left + figures.width[row];
    box.top = box.bottom + figures.height[row];
  } else {
    box.left = box.bottom = -figures.radius[row];
    box.right = box.top = figures.radius[row];
  }
}

/** The patches of a figure that is more than a box. They are made when it is first seen, and kept until it changes. */
export class FigureParts {
  readonly box = { left: 0, bottom: 0, right: 0, top: 0 };
  readonly fill = new Patches();
  /** The stroke around its areas, and the one along its open lines. */
  readonly edges = new Patches();
  readonly lines = new Patches();
  private readonly values: unknown[] = [];
  private shape: Shape | undefined = undefined;
  /** The length of a pixel that they were made for. */
  private pixel = Infinity;
  private hasFill = false;
  private hasEdges = false;

  /** Brings `box` up to date, and notes whether the rest is out of date. */
  update(
    figures: FigureColumns,
    shaping: readonly ReadonlyColumn<unknown>[],
    row: Row,
    shape: Shape | undefined,
  ): void {
    const { values, box } = this;
    let same = 0;
    while (same < shaping.length && shaping[same][row] === values[same]) same++;
    if (same === shaping.length && shape === this.shape) return;
    for (let i = same; i < shaping.length; i++) values[i] = shaping[i][row];
    this.shape = shape;
    this.pixel = Infinity;
    const form = figures.form[row];
    if (form !== 'polygon' && form !== 'line' && form !== 'collider') return measureBox(figures, row, box);
    const margin = form === 'line' ? figures.strokeWidth[row] / 2 : 0;
    const pieces = form === 'collider' ? (shape?.pieces ?? []) : [{ points: figures.points[row], radius: margin }];
    box.left = box.bottom = Infinity;
    box.right = box.top = -Infinity;
    for (const { points, radius } of pieces) {
      const { left, bottom, right, top } = boundsOf(points);
      // Even a straight line needs a box with an area, since places on it are shares of that box.
      const reach = points.length === 2 ? Math.max(radius, 1e-3) : radius;
      box.left = Math.min(box.left, left - reach);
      box.bottom = Math.min(box.bottom, bottom - reach);
      box.right = Math.max(box.right, right + reach);
      box.top = Math.max(box.top, top + reach);
    }
  }

  /** Makes what is wanted, unless it has that already in enough detail. */
  make(figures: FigureColumns, row: Row, pixel: number, wantsFill: boolean, wantsEdges: boolean): void {
    const isFineEnough = pixel >= this.pixel / 2;
    if (isFineEnough && (this.hasFill || !wantsFill) && (this.hasEdges || !wantsEdges)) return;
    this.pixel = pixel;
    this.hasFill = wantsFill;
    this.hasEdges = wantsEdges;
    this.fill.end = this.edges.end = this.lines.end = 0;
    const { areas, lines } = this.outline(figures, row, pixel);
    for (const rings of wantsFill ? areas : []) addFill(this.fill, rings);
    if (figures.strokeWidth[row] === 0) return;
    for (const ring of wantsEdges ? areas.flat() : []) stroke(this.edges, ring, true, figures, row, pixel);
    for (const points of lines) stroke(this.lines, points, isLoop(points), figures, row, pixel);
  }

  private outline(figures: FigureColumns, row: Row, pixel: number): Outline {
    const form = figures.form[row];
    switch (form) {
      case 'rectangle':
        return { areas: [[rectangleRing(this.box, figures.cornerRadius[row], pixel)]], lines: [] };
      case 'circle':
      case 'ellipse':
        return { areas: [[ellipseRing(this.box, pixel)]], lines: [] };
      case 'arc':
      case 'pie':
        return arcOutline(figures.radius[row], figures.startAngle[row], figures.sweep[row], form === 'pie', pixel);
      case 'polygon':
        return { areas: [[figures.points[row], ...figures.holes[row]]], lines: [] };
      case 'line':
        return { areas: [], lines: [figures.points[row]] };
      case 'collider':
        return this.shape ? colliderOutline(this.shape, pixel) : NOTHING;
    }
  }
}

function stroke(into: Patches, points: Ring, isClosed: boolean, figures: FigureColumns, row: Row, pixel: number): void {
  if (points.length < 2) return;
  const style = { cap: figures.cap[row], join: figures.join[row], miterLimit: figures.miterLimit[row] };
  const pattern = figures.dashes[row];
  const dashes = pattern && dashesOf(points, isClosed, pattern, figures.dashOffset[row]);
  for (const run of dashes ?? [points]) {
    line.clear();
    for (const [x, y] of run) line.add(x, y, figures.strokeWidth[row] / 2);
    if (isClosed && !dashes) line.close();
    addStroke(into, line, style, pixel, Patch.STROKE);
  }
}
