import { BILLBOARDS, EXTRA_WORDS, Quad, type Billboard, type Normal } from '../../src/draw/quad.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkChoice, checked, checkNumber, refuse } from '../../src/errors.ts';
import type { Forecast } from '../../src/material/forecast.ts';
import { packRgb, toByte } from '../../src/math/color.ts';
import { checkVec2, type Vec2 } from '../../src/math/geometry.ts';
import { isTilted } from '../../src/math/pose.ts';
import { Drawable, type Destination, type DrawOptionsOf } from './drawable.ts';
import { billboardFields, writeStance } from './look.ts';

const record = /* @__PURE__ */ new Quad();
const extras = /* @__PURE__ */ new Float32Array(EXTRA_WORDS);

/** A picture to add to draw lists, where it is drawn as a sprite would be. Make one, and change it for each use. */
export class DrawQuad extends Drawable {
  /** The point that sits on the pose, from [0, 0] at the bottom left to [1, 1]. By default, the picture's pivot. */
  anchor: Vec2 | undefined = undefined;
  /** Moves it right of the pose, before scale and rotation. Quads with one pose sort and turn as one thing. */
  offsetX = 0;
  /** The same, upward. */
  offsetY = 0;
  /** Turns it to face the camera: `'full'`, or `'upright'` about the z axis, or `'upright-y'`. */
  billboard: Billboard = 'none';
  /** The way that it faces for lighting: its own `'face'`, the `'camera'`, `'up'` along z, or `[x, y, z]` in the world. */
  normal: Normal = 'face';
  // A field that may be undefined would put each fraction that it is given on the heap.
  private hasWidth = false;
  private hasHeight = false;
  private givenWidth = 0;
  private givenHeight = 0;
  private givenNormal: Normal = 'face';
  private unitNormal: Normal = 'face';

  constructor(options: DrawOptionsOf<DrawQuad> = {}) {
    super();
    this.take('A DrawQuad', options, ['width', 'height', 'anchor', 'offsetX', 'offsetY', 'billboard', 'normal']);
    checkNumber('A DrawQuad: width', this.width ?? 0);
    checkNumber('A DrawQuad: height', this.height ?? 0);
    if (this.anchor !== undefined) checkVec2('A DrawQuad: anchor', this.anchor);
    this.checkStance();
  }

  /** In pixels, before the pose's scale. By default, the picture's own. A negative one mirrors it. */
  get width(): number | undefined {
    return this.hasWidth ? this.givenWidth : undefined;
  }

  set width(width: number | undefined) {
    this.hasWidth = width !== undefined;
    this.givenWidth = width ?? 0;
  }

  /** The same, upward. */
  get height(): number | undefined {
    return this.hasHeight ? this.givenHeight : undefined;
  }

  set height(height: number | undefined) {
    this.hasHeight = height !== undefined;
    this.givenHeight = height ?? 0;
  }

  /** @internal */
  addTo(destination: Destination): void {
    this.check();
    const { list } = destination;
    const { pose, anchor, offsetX, offsetY, color, picture } = this;
    if (anchor !== undefined && anchor?.length !== 2) refuse('The anchor to draw with', '[x, y]', anchor);
    const hasStance = this.billboard !== 'none' || this.normal !== 'face' || isTilted(pose);
    if (hasStance) this.checkStance();
    record.alpha = toByte(color.a * this.alpha);
    if (record.alpha === 0 || !this.isWantedIn(list)) return;

    const width = this.hasWidth ? this.givenWidth : picture.width;
    const height = this.hasHeight ? this.givenHeight : picture.height;
    const anchorX = anchor ? anchor[0] : picture.pivotX;
    const anchorY = anchor ? anchor[1] : picture.pivotY;
    record.left = (offsetX - anchorX * width) * pose.scaleX;
    record.right = (offsetX + (1 - anchorX) * width) * pose.scaleX;
    record.bottom = (offsetY - anchorY * height) * pose.scaleY;
    record.top = (offsetY + (1 - anchorY) * height) * pose.scaleY;
    record.rotation = pose.rotation;
    this.place(record, destination);
    if (!isFinite(record) || !(this.debug || isInView(record, destination))) return;

    record.rgb = packRgb(color);
    record.extras = hasStance && writeStance(extras, pose, this.billboard, this.unitNormal) ? extras : undefined;
    list.quads.paint = this.paintIn(destination);
    list.quads.add(record, picture);
  }

  /** @internal */
  foresee(forecast: Forecast, world: World): void {
    this.foreseeAs(forecast, world, false);
    forecast.hasExtras ||= this.billboard !== 'none' || this.normal !== 'face' || isTilted(this.pose);
  }

  private checkStance(): void {
    const { normal } = this;
    if (this.billboard !== 'none') checkChoice('The billboard to draw with', this.billboard, BILLBOARDS);
    if (normal === this.givenNormal && typeof normal === 'string') return;
    const { expected, parse } = billboardFields.normal;
    this.unitNormal = checked('The normal to draw with', normal, expected, parse);
    this.givenNormal = normal;
  }
}

function isFinite({ x, y, z, rotation, left, bottom, right, top }: Quad): boolean {
  return Number.isFinite(x + y + z + rotation + left + bottom + right + top);
}

function isInView(quad: Quad, { list: { view } }: Destination): boolean {
  const { x, y, z, left, bottom, right, top } = quad;
  const reach = Math.sqrt(Math.max(left * left, right * right) + Math.max(bottom * bottom, top * top));
  if (!view.isFlat) return view.touches(x, y, z, reach);
  const isWithinDepth = z + reach > view.lowest && z - reach < view.highest;
  return isWithinDepth && Math.abs(x) - reach < view.reachX && Math.abs(y) - reach < view.reachY;
}
