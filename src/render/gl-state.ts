import type { BlendMode } from '../draw/quad.ts';
import type { DepthMode } from '../material/paint.ts';
import type { Color } from '../math/color.ts';
import type { Rectangle } from '../math/geometry.ts';
import { blendingOf, UNCHANGED } from '../pass/blendings.ts';
import type { Blending, RenderState, StencilTest } from '../pass/render-state.ts';

const EQUATIONS = {
  add: 'func-add',
  subtract: 'func-subtract',
  'reverse-subtract': 'func-reverse-subtract',
  min: 'min',
  max: 'max',
};
const ALL_CHANNELS = [true, true, true, true] as const;
const DECAL_OFFSET = [-1, -4] as const;

/** The stencil bit of sprite masks. */
export const MASK_BIT = 0x80;

/** What the thing being drawn asks for. A pass's state overrides it. */
export interface OwnState {
  blend: BlendMode | 'none';
  depth: DepthMode;
  cull: 'none' | 'back';
  mirrored: boolean;
  mask: 'none' | 'inside' | 'outside';
}

export const NO_OWN_STATE: Readonly<OwnState> = {
  blend: 'none',
  depth: 'none',
  cull: 'none',
  mirrored: false,
  mask: 'none',
};

/** Sets all of GL's fixed-function state, most of which pixi does not cover. Nothing is left from an earlier draw. */
export class GlState {
  private readonly gl: WebGL2RenderingContext;
  private readonly own = { ...NO_OWN_STATE };
  private state: RenderState | undefined;

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
  }

  /** Call it when something else has changed the state. */
  forget(): void {
    this.state = undefined;
  }

  apply(state: RenderState, own: Readonly<OwnState>): void {
    const { gl, own: last } = this;
    const isSame = own.blend === last.blend && own.depth === last.depth && own.cull === last.cull;
    if (state === this.state && isSame && own.mirrored === last.mirrored && own.mask === last.mask) return;
    this.state = state;
    Object.assign(last, own);

    const { blend = own.blend, cull = own.cull, colorMask = ALL_CHANNELS, depthCompare = 'lequal' } = state;
    const { depthWrite = own.depth === 'cutout', depthTest = own.depth !== 'none' } = state;
    const offset = state.polygonOffset ?? (own.depth === 'decal' ? DECAL_OFFSET : undefined);
    const blending = blendingOf(blend, state.selection) ?? UNCHANGED;
    if (this.toggle(gl.BLEND, blending !== 'none')) this.setBlending(blending as Blending);
    gl.colorMask(colorMask[0], colorMask[1], colorMask[2], colorMask[3]);
    // GL writes depth only while it tests it.
    this.toggle(gl.DEPTH_TEST, depthTest || depthWrite);
    gl.depthFunc(this.constant(depthTest ? depthCompare : 'always'));
    gl.depthMask(depthWrite);
    if (this.toggle(gl.CULL_FACE, cull !== 'none')) gl.cullFace(this.constant(cull));
    gl.frontFace(own.mirrored ? gl.CW : gl.CCW);
    if (this.toggle(gl.POLYGON_OFFSET_FILL, offset !== undefined) && offset) gl.polygonOffset(offset[0], offset[1]);
    this.toggle(gl.STENCIL_TEST, state.stencil !== undefined || own.mask !== 'none');
    this.setStencil(own.mask === 'none' ? (state.stencil ?? {}) : withMask(state.stencil ?? {}, own.mask));
  }

  /** `area` is from the top left of a target of some height. */
  scissor(area: Rectangle | undefined, height: number): void {
    if (!this.toggle(this.gl.SCISSOR_TEST, area !== undefined) || !area) return;
    this.gl.scissor(area.x, height - area.y - area.height, area.width, area.height);
  }

  /** Leaves GL as pixi expects to find it. */
  reset(): void {
    const { gl } = this;
    this.apply({}, NO_OWN_STATE);
    this.scissor(undefined, 0);
    gl.depthFunc(gl.LESS);
    gl.cullFace(gl.BACK);
    this.forget();
  }

  private setBlending(blending: Blending): void {
    const { gl } = this;
    const { source, destination, sourceAlpha = source, destinationAlpha = destination, equation = 'add' } = blending;
    const { r = 0, g = 0, b = 0, a = 0 } = (blending.color ?? {}) as Partial<Color>;
    const [colorFrom, colorTo] = [this.constant(source), this.constant(destination)];
    gl.blendFuncSeparate(colorFrom, colorTo, this.constant(sourceAlpha), this.constant(destinationAlpha));
    gl.blendEquation(this.constant(EQUATIONS[equation]));
    gl.blendColor(r, g, b, a);
  }

  private setStencil(stencil: StencilTest): void {
    const { compare = 'always', reference = 0, readMask = 255, writeMask = 255 } = stencil;
    const { fail = 'keep', depthFail = 'keep', pass = 'keep' } = stencil;
    this.gl.stencilFunc(this.constant(compare), reference, readMask);
    this.gl.stencilOp(this.constant(fail), this.constant(depthFail), this.constant(pass));
    this.gl.stencilMask(writeMask);
  }

  private toggle(capability: number, isOn: boolean): boolean {
    if (isOn) this.gl.enable(capability);
    else this.gl.disable(capability);
    return isOn;
  }

  private constant(name: string): number {
    let value = constants.get(name);
    if (value === undefined)
      constants.set(name, (value = Reflect.get(this.gl, name.toUpperCase().replaceAll('-', '_')) as number));
    return value;
  }
}

const constants = /* @__PURE__ */ new Map<string, number>();

/** GL has one stencil test, so a mask can join a pass's own only if that is for equality. Any other gives way. */
function withMask(stencil: StencilTest, side: 'inside' | 'outside'): StencilTest {
  const readMask = stencil.compare === 'equal' ? (stencil.readMask ?? 255) : 0;
  return {
    ...stencil,
    compare: 'equal',
    reference: ((stencil.reference ?? 0) & ~MASK_BIT) | (side === 'inside' ? MASK_BIT : 0),
    readMask: readMask | MASK_BIT,
    writeMask: (stencil.writeMask ?? 255) & ~MASK_BIT,
  };
}
