// One picture cannot hold what added, screened and multiplied things would do to what lies under it. So they are drawn
// twice. In the picture itself they change only what it covers. Then each mode is drawn again into a picture of its
// own, which changes the backdrop before the first is laid on top. With S the screened picture, M the factor that the
// multiplied one makes, and L all three modes drawn over nothing, a backdrop d should become L + M (1 - S) d. That is:
// screen S, multiply by M, and add L - S M.
import type { DrawCommand } from '../draw/draw-list.ts';
import type { Setting, Step } from '../draw/drawing.ts';
import { hasLayer } from '../draw/layers.ts';
import { BLEND_MODES, BLEND_SHIFT, type BlendMode } from '../draw/quad.ts';
import { defineFilter, type FilterChain } from '../filter/filter.ts';
import { hasTags } from '../material/paint.ts';
import { BLENDINGS, type Selection } from './blendings.ts';
import type { PassContext } from './pass.ts';
import type { RenderTarget } from './target.ts';

const KEEP_ALPHA = { sourceAlpha: 'zero', destinationAlpha: 'one' } as const;
const ATOP: Selection = {
  alpha: BLENDINGS.alpha,
  add: { ...BLENDINGS.add, ...KEEP_ALPHA, source: 'dst-alpha' },
  screen: { ...BLENDINGS.screen, ...KEEP_ALPHA, source: 'dst-alpha' },
  multiply: { ...BLENDINGS.multiply, ...KEEP_ALPHA },
  other: true,
};
const LIGHT: Selection = { add: BLENDINGS.add, screen: BLENDINGS.screen, multiply: ATOP.multiply };
const NOTHING = [0, 0, 0, 0];

export const underlay = /* @__PURE__ */ defineFilter({
  name: 'underlay',
  constants: { isOnWhite: false },
  samplers: { ofNothing: {}, screened: {}, multiplied: {} },
  glsl: `
    // What filters paint over an empty picture, as a vignette does, comes with the main picture. So it is taken off.
    vec4 own(sampler2D picture, vec2 uv) {
      vec4 painted = texture(ofNothing, uv);
      vec4 color = max(texture(picture, uv) - painted, 0.0) / max(1.0 - painted.a, 1e-3);
      return vec4(color.rgb, min(color.a, 1.0));
    }
    vec4 effect(vec2 uv) {
      vec4 color = own(scene, uv), factor = own(multiplied, uv);
      if (isOnWhite) color.rgb -= 1.0 - color.a;
      return max(color - own(screened, uv) * vec4(factor.rgb + 1.0 - factor.a, 1.0), 0.0);
    }`,
});

/**
 * The steps that have drawn a picture since its colour was cleared, which from now on draw it as a main picture.
 * There are none if it hides all that is under it, or if something has replaced what they drew.
 */
export function takeApart(steps: Step[], picture: RenderTarget): Step[] {
  const start = steps.findLastIndex((step) => step.setting.target === picture && step.kind === 'clear' && step.color);
  const clear = steps[start];
  if (clear?.kind !== 'clear' || clear.color?.a === 1) return [];
  const own = steps.slice(start + 1).filter(({ setting }) => setting.target === picture);
  const replaces = ({ kind, setting }: Step): boolean =>
    kind === 'compute' || (kind === 'quad' && (setting.state.blend ?? 'none') === 'none');
  if (own.some(replaces)) return [];
  for (const step of own) step.setting = selecting(step.setting, ATOP);
  return own;
}

/** Does to the pass's viewport what the steps of a picture would have done, where that picture does not cover it. */
export function drawUnder(pass: PassContext, recorded: Step[], picture: RenderTarget, chain: FilterChain): void {
  const steps = recorded
    .flatMap((step) => (step.kind === 'later' ? step.plan() : step))
    .filter(({ setting }) => setting.target === picture && !setting.state.selection?.cutouts);
  const modes = new Set(steps.flatMap(modesOf));
  const { width, height, options } = picture;
  const home = pass.setting;
  const into = (draw: () => void, like = {}): RenderTarget => {
    const target = pass.borrowTarget({ name: 'underlay', format: options.format, ...like });
    pass.within({ ...home, ...pass.wholeOf(target), state: {} }, draw);
    return target;
  };
  const drawn = (selection?: Selection, color = NOTHING): RenderTarget =>
    into(
      () => {
        pass.clear({ color, depth: 1, stencil: 0 });
        for (const step of selection ? steps : []) {
          const setting = selecting({ ...step.setting, target: pass.target }, selection);
          if (step.kind === 'draw' || step.kind === 'quad') pass.replay(step, setting);
          if (step.kind === 'clear') pass.replay({ ...step, color: undefined }, setting);
        }
      },
      { ...options, scale: 1, width, height },
    );
  const filtered = (scene: RenderTarget): RenderTarget =>
    chain.length > 0 ? into(() => pass.runChain(scene, chain, {})) : scene;
  let ofNothing: RenderTarget | undefined;
  const lay = (blend: BlendMode, source: RenderTarget, others = {}): RenderTarget => {
    const scene = filtered(source);
    if (chain.length > 0) ofNothing ??= filtered(drawn());
    const setting = { ...home, state: { ...home.state, blend } };
    pass.within(setting, () => pass.drawQuad(underlay({ ofNothing, ...others }), { scene }));
    return scene;
  };

  let screened, multiplied;
  if (modes.has('screen')) screened = lay('screen', drawn({ screen: BLENDINGS.screen }));
  if (modes.has('multiply')) {
    const scene = drawn({ multiply: BLENDINGS.multiply }, [1, 1, 1, 0]);
    multiplied = lay(
      'multiply',
      into(() => pass.drawQuad(underlay({ isOnWhite: true }), { scene })),
    );
  }
  if (modes.has('add') || (screened && multiplied)) lay('add', drawn(LIGHT), { screened, multiplied });
  for (const step of steps) if (hidesOtherLayers(step)) pass.replay(step, selecting(home, { cutouts: true }));
}

function selecting(setting: Setting, selection: Selection | undefined): Setting {
  return { ...setting, state: { ...setting.state, selection } };
}

function commandsOf(step: Step): DrawCommand[] {
  if (step.kind !== 'draw') return [];
  return step.list.commands.filter(({ paint, layer }) => hasTags(paint, step.tags) && hasLayer(step.layers, layer));
}

export function blendOf(command: DrawCommand): BlendMode | 'none' {
  if (command.kind === 'quads') return BLEND_MODES[(command.batch.flags >> BLEND_SHIFT) & 3];
  return command.paint.depth === 'cutout' ? 'none' : 'alpha';
}

function modesOf(step: Step): unknown[] {
  const { blend } = step.setting.state;
  return step.kind === 'quad' ? [blend] : commandsOf(step).map((command) => blend ?? blendOf(command));
}

/** Whether a step draws cut-outs that something on a higher layer may be behind. */
function hidesOtherLayers(step: Step): boolean {
  if (step.kind !== 'draw' || !step.layers) return false;
  const own = commandsOf(step);
  const top = own.at(-1)?.layer ?? 0;
  return (
    own.some(({ paint }) => paint.depth === 'cutout') &&
    step.list.commands.some(({ paint, layer }) => layer > top && paint.depth !== 'none')
  );
}
