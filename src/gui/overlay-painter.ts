import type { QuadList } from '../draw/quad-list.ts';
import { EXTRA_WORDS, NEAREST, Quad, UNLIT } from '../draw/quad.ts';
import { createImage } from '../image/frame.ts';
import { defineMaterial, writeAttributes, type Material } from '../material/material.ts';
import { sharedPaint, type Paint } from '../material/paint.ts';
import { packRgb, toByte, type Color } from '../math/color.ts';
import type { Rectangle } from '../math/geometry.ts';
import { addText, type Lettering } from '../text/text-quads.ts';
import type { Patch } from './fitting.ts';

/** The paints of each area, which last as long as it does, so that all that is cut off there can share a draw call. */
const clippedPaints = /* @__PURE__ */ new WeakMap<Rectangle, Map<Paint, Paint>>();

export const WHITE = /* @__PURE__ */ createImage(1, 1, undefined, 'box');

export const pieMaterial = /* @__PURE__ */ defineMaterial({
  name: 'pie',
  lighting: 'unlit',
  attributes: { slice: [0, 0, 0] },
  glsl: `
    void shade(inout Surface surface) {
      vec2 at = surface.uv * 2.0 - 1.0;
      float radius = length(at);
      float pixel = length(vec2(dFdx(radius), dFdy(radius)));
      // How far round it is from the middle of the slice, clockwise from the top.
      float turn = abs(fract((atan(at.x, at.y) - slice.x) / 6.2831853 - slice.y / 2.0 + 0.5) - 0.5);
      float inside = min(1.0 - radius, slice.z > 0.0 ? radius - slice.z : 1.0);
      if (slice.y < 1.0) inside = min(inside, (slice.y / 2.0 - turn) * 6.2831853 * radius);
      surface.color *= clamp(inside / pixel + 0.5, 0.0, 1.0);
    }`,
})();

/** Draws rectangles, pictures, pies and text on the overlay. It takes CSS pixels from the top left. */
export class OverlayPainter {
  private readonly quads: QuadList;
  private readonly pixelRatio: number;
  private readonly quad = new Quad();
  private clip: Rectangle | undefined;

  constructor({
    overlay,
    pixelRatio,
  }: {
    readonly overlay: { readonly quads: QuadList };
    readonly pixelRatio: number;
  }) {
    this.quads = overlay.quads;
    this.pixelRatio = pixelRatio;
  }

  /** What follows stays within an area. */
  clipTo(area: Rectangle | undefined): void {
    this.clip = area;
  }

  fill(area: Rectangle, color: Color, alpha: number): void {
    if (this.prepare(area, color, alpha, true)) this.quads.add(this.quad, WHITE);
  }

  image({ frame, area, copy }: Patch, color: Color, alpha: number, isCrisp: boolean): void {
    if (!this.prepare(area, color, alpha, isCrisp)) return;
    if (copy === area) return this.quads.add(this.quad, frame);
    const [perX, perY] = [frame.layout.fullWidth / copy.width, frame.layout.fullHeight / copy.height];
    const [left, top] = [(area.x - copy.x) * perX, (area.y - copy.y) * perY];
    this.quads.addRepeating(this.quad, frame, {
      left,
      top,
      right: left + area.width * perX,
      bottom: top + area.height * perY,
    });
  }

  /** `slice` is where it starts in radians, the share of a turn that it fills, and the share of its radius that is a hole. */
  pie(area: Rectangle, color: Color, alpha: number, slice: readonly [number, number, number], frame = WHITE): void {
    if (slice[1] === 0 || !this.prepare(area, color, alpha, false, pieMaterial)) return;
    writeAttributes((this.quad.extras = new Float32Array(EXTRA_WORDS)), pieMaterial, { slice });
    this.quads.add(this.quad, frame);
  }

  text(x: number, y: number, text: Omit<Lettering, 'left' | 'top' | 'density' | 'paintFor'>): void {
    const quad = Object.assign(new Quad(), { x: this.onPixel(x), y: -this.onPixel(y), flags: UNLIT });
    const density = this.pixelRatio * text.scaleY;
    addText(this.quads, quad, { ...text, left: 0, top: 0, density, paintFor: (material) => this.paintFor(material) });
  }

  private onPixel(at: number): number {
    return Math.round(at * this.pixelRatio) / this.pixelRatio;
  }

  private paintFor(material: Material | undefined): Paint {
    const paint = sharedPaint('gui', { material });
    if (!this.clip) return paint;
    let clipped = clippedPaints.get(this.clip);
    if (!clipped) clippedPaints.set(this.clip, (clipped = new Map()));
    if (!clipped.has(paint)) clipped.set(paint, { ...paint, clip: this.clip });
    return clipped.get(paint) as Paint;
  }

  private prepare(
    { x, y, width, height }: Rectangle,
    color: Color,
    alpha: number,
    isCrisp: boolean,
    material?: Material,
  ): boolean {
    const { quad } = this;
    quad.left = this.onPixel(x);
    quad.right = this.onPixel(x + width);
    quad.top = -this.onPixel(y);
    quad.bottom = -this.onPixel(y + height);
    quad.rgb = packRgb(color);
    quad.alpha = toByte(color.a * alpha);
    quad.flags = UNLIT | (isCrisp ? NEAREST : 0);
    quad.extras = undefined;
    this.quads.paint = this.paintFor(material);
    return quad.alpha > 0 && quad.left < quad.right && quad.bottom < quad.top;
  }
}
