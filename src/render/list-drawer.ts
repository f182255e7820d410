import type { TextureSource } from 'pixi.js';
import type { DrawCommand, DrawList, QuadCommand } from '../draw/draw-list.ts';
import type { Drawing, DrawStep, Setting } from '../draw/drawing.ts';
import * as Extra from '../draw/fields/extra.ts';
import { hasLayer } from '../draw/layers.ts';
import type { QuadList } from '../draw/quad-list.ts';
import { EXTRA_WORDS, MAX_ATTRIBUTE_FLOATS, MAX_BATCH_TEXTURES } from '../draw/quad.ts';
import type { SamplingRules } from '../image/sampling.ts';
import type { Texture } from '../image/texture.ts';
import { defineMaterial, writeAttributes, type Material } from '../material/material.ts';
import { hasTags } from '../material/paint.ts';
import { Feature, NO_COLOR, quadShape, rangeOf, TEXTURE_COUNT_SHIFT } from '../material/shader-features.ts';
import { toPixels } from '../math/geometry.ts';
import { poseMatrix3d } from '../math/pose.ts';
import type { ModelBatch } from '../model/model-list.ts';
import { blendingOf } from '../pass/blendings.ts';
import { blendOf } from '../pass/composite.ts';
import type { RenderState } from '../pass/render-state.ts';
import { QuadGeometry, type Call } from './geometries.ts';
import { MASK_BIT, NO_OWN_STATE } from './gl-state.ts';
import type { Gpu, Values } from './gpu.ts';
import type { LightUniforms } from './light-uniforms.ts';
import { heightOf, liftedTo, liftsMasks, splitByHeight } from './mask-heights.ts';
import type { Mipmaps } from './mipmaps.ts';
import type { ModelDrawer } from './model-drawer.ts';
import { optionalCode } from './optional-code.ts';
import type { Program } from './program.ts';
import { QuadTextures } from './quad-textures.ts';
import { ResourceCache } from './resource-cache.ts';
import { samplingCode } from './sampling-code.ts';
import type { Binding } from './textures.ts';

const BROKEN = defineMaterial({
  name: 'broken',
  lighting: 'unlit',
  glsl: 'void shade(inout Surface surface) { surface.color = vec4(1.0, 0.0, 1.0, 1.0); surface.emissive = vec3(0.0); }',
})();
const WRITING_MASK: RenderState = {
  colorMask: [false, false, false, false],
  depthTest: false,
  depthWrite: false,
  stencil: { reference: MASK_BIT, writeMask: MASK_BIT, pass: 'replace' },
};
const TEXTURE_NAMES = Array.from({ length: MAX_BATCH_TEXTURES }, (_, slot) => `uTexture${slot}`);

/** What a selection does not want is still drawn, in no colour, if the rest may depend on its stencil or depth. */
function isLeftOut(command: DrawCommand, { blend = blendOf(command), selection, stencil }: RenderState): boolean {
  return !blendingOf(blend, selection) && !stencil && !(selection?.cutouts && command.paint.depth === 'cutout');
}

/** Draws the commands of a draw list that a step asks for, one call each. */
export class ListDrawer {
  private readonly gpu: Gpu;
  private light: LightUniforms | undefined;
  private readonly records = new ResourceCache<QuadList, QuadTextures>(() => new QuadTextures(this.gpu));
  private models: ModelDrawer | undefined;
  private readonly mipmaps = new ResourceCache<Texture, Mipmaps>((texture) =>
    samplingCode.createMipmaps(this.gpu, this.quads, texture),
  );
  private readonly samplings = new Int32Array(MAX_BATCH_TEXTURES);
  private sampling: SamplingRules | undefined;
  private readonly quads: QuadGeometry;
  private readonly own = { ...NO_OWN_STATE };
  private readonly extras = new Float32Array(EXTRA_WORDS);
  /** The features of the light in the view that is being drawn. */
  private viewLight = 0;

  constructor(gpu: Gpu) {
    this.gpu = gpu;
    this.quads = new QuadGeometry(gpu.renderer.gl);
  }

  sweep(): void {
    for (const cache of [this.light, this.records, this.models]) cache?.sweep();
    this.mipmaps.sweep((texture) => texture.unloaded);
  }

  draw(step: DrawStep, setting: Setting, drawing: Drawing): void {
    const { list, tags, layers, depthOnly } = step;
    const { gpu } = this;
    let isBound = false;
    let maskInStencil: number | undefined;
    const state = depthOnly
      ? { depthTest: true, depthWrite: true, ...setting.state, colorMask: WRITING_MASK.colorMask }
      : setting.state;
    const lifts = list.masks.size > 0 && liftsMasks(list, drawing.lists);
    let maskHeight: number | undefined;
    for (const command of lifts ? list.commands.flatMap(splitByHeight) : list.commands) {
      const { paint } = command;
      if (!hasTags(paint, tags) || !hasLayer(layers, command.layer)) continue;
      if (state.selection && !depthOnly && isLeftOut(command, state)) continue;
      if (!isBound) this.begin(step, setting, drawing);
      isBound = true;
      const height = lifts ? heightOf(command) : undefined;
      if (paint.mask && (paint.mask.id !== maskInStencil || height !== maskHeight))
        this.writeMask(step, setting, (maskInStencil = paint.mask.id), (maskHeight = height));
      if (paint.clip) {
        const { x, y, width, height } = setting.viewport;
        const clip = toPixels(
          paint.clip,
          (width * drawing.pixelRatio) / drawing.width,
          (height * drawing.pixelRatio) / drawing.height,
        );
        gpu.clip({ ...clip, x: clip.x + x, y: clip.y + y });
      }
      this.drawCommand(step, command, state, depthOnly);
      if (paint.clip) gpu.clip(undefined);
    }
    if (maskInStencil !== undefined) this.clearMask(setting);
  }

  destroy(): void {
    for (const owned of [this.light, this.records, this.models, this.mipmaps, this.quads]) owned?.destroy();
  }

  private begin(step: DrawStep, setting: Setting, drawing: Drawing): void {
    const { builtIn } = this.gpu;
    const { view } = step.list;
    this.gpu.bind(setting);
    this.gpu.origin = view;
    this.sampling = drawing.sampling;
    builtIn.uOrigin = [view.x, view.y];
    builtIn.uViewport = builtIn.resolution;
    builtIn.uToClip = view.toClip;
    builtIn.uFromEye = view.fromEye;
    builtIn.uIsPerspective = view.isPerspective;
    builtIn.uIsOverridden = step.material !== undefined;
    if (step.depthOnly) return;
    const { ambient, maxLight } = step.list.lights;
    builtIn.uAmbient = step.ambient ?? ambient;
    builtIn.uMaxLight = Math.min(maxLight, 1e9);
    this.light ??= optionalCode.lighting?.create(this.gpu);
    this.viewLight = this.light?.set(step, setting.viewport, drawing) ?? 0;
  }

  private clearMask({ viewport }: Setting): void {
    const { gl } = this.gpu.renderer;
    this.gpu.state.apply(WRITING_MASK, NO_OWN_STATE);
    this.gpu.clip(viewport);
    gl.clear(gl.STENCIL_BUFFER_BIT);
    this.gpu.clip(undefined);
  }

  private writeMask(step: DrawStep, setting: Setting, id: number, height: number | undefined): void {
    this.clearMask(setting);
    for (const command of step.list.masks.get(id) ?? [])
      this.drawCommand(
        { ...step, material: undefined },
        height === undefined ? command : liftedTo(height, command),
        WRITING_MASK,
        true,
      );
  }

  private drawCommand(step: DrawStep, command: DrawCommand, state: RenderState, isShapeOnly: boolean): void {
    const { gpu, own } = this;
    const { paint } = command;
    const call =
      command.kind === 'quads' ? this.prepareQuads(command, isShapeOnly) : this.prepareModel(command, step.list);
    if (!call) return;
    own.depth = paint.depth;
    own.mask = !paint.mask ? 'none' : paint.mask.outside ? 'outside' : 'inside';
    own.blend = isShapeOnly ? 'none' : blendOf(command);

    let material = step.material ?? paint.material;
    let program = this.programFor(material, call, command, isShapeOnly);
    program ??= this.programFor((material = BROKEN), call, command, isShapeOnly);
    if (!program) return;
    const overrides = material === paint.material ? paint.constants : undefined;
    this.setSurface(step, command, material, overrides);
    const sources = [step.constants, overrides, material.constants];
    if (material.definition.followers.length > 0) sources.unshift(this.matchFrames(command, material, sources));
    gpu.use(program, material.definition, sources);
    gpu.state.apply(state, own);
    gpu.draw(call.geometry, call.start, call.size, call.copies);
  }

  /** What the samplers that follow the picture's frames read. A batch of such a material has one surface. */
  private matchFrames(command: DrawCommand, { definition }: Material, sources: (Values | undefined)[]): Values {
    const values: Record<string, unknown> = {};
    for (const [name, { find }] of definition.followers) {
      const value = sources.find((one) => one?.[name] !== undefined)?.[name];
      values[name] = (command.kind === 'quads' && find(value, command.batch.textures[0])) || this.gpu.textures.empty;
    }
    return values;
  }

  private programFor(
    { definition }: Material,
    { features, takesLight }: Call,
    { paint }: DrawCommand,
    isShapeOnly: boolean,
  ): Program | undefined {
    const light = isShapeOnly ? NO_COLOR : this.viewLight;
    const [needed, allowed] = rangeOf(features, takesLight, light, paint, definition);
    return this.gpu.programs.forSurface(definition, needed, allowed);
  }

  private setSurface(
    { list, constants, direct }: DrawStep,
    command: DrawCommand,
    material: Material,
    overrides: Values | undefined,
  ): void {
    const { builtIn } = this.gpu;
    const { lights, view } = list;
    builtIn.uDepthWeight = view.isFlat && command.paint.depth === 'none' ? 0 : 1;
    builtIn.uLightMasks = lights.bitsOn(command.layer);
    // What adds light fades to nothing in fog, which is there already.
    const fogShare = this.own.blend === 'add' || this.own.blend === 'screen' ? 0 : 1;
    const { r = 0, g = 0, b = 0 } = lights.fog?.color ?? {};
    builtIn.uFog = lights.fog && [r * fogShare, g * fogShare, b * fogShare, direct ? lights.fog.density : 0];
    if (material.definition.attributes.size === 0) return;
    writeAttributes(this.extras, material, { ...material.constants, ...overrides, ...constants });
    builtIn.uAttributes = this.extras.subarray(Extra.attributes, Extra.attributes + MAX_ATTRIBUTE_FLOATS);
  }

  private prepareQuads({ quads, batch, pose }: QuadCommand, isShapeOnly: boolean): Call {
    const { builtIn, textures, stats } = this.gpu;
    const isSampled = this.sampling?.isInUse && !isShapeOnly;
    this.records.get(quads).use(quads, builtIn);
    builtIn.uSlots = batch.slots;
    let targetSlots = 0;
    for (let slot = 0; slot < MAX_BATCH_TEXTURES; slot++) {
      const texture = batch.textures.at(slot);
      builtIn[TEXTURE_NAMES[slot]] =
        texture && (isSampled ? this.sampled(texture, slot, batch.paint.tags) : textures.image(texture));
      if (texture?.content.kind === 'target') targetSlots |= 1 << slot;
    }
    builtIn.uSampling = this.samplings;
    builtIn.uTargetSlots = targetSlots;
    builtIn.uModel = poseMatrix3d(pose);
    builtIn.uCutoff = 0.5;
    this.own.cull = 'none';
    this.own.mirrored = false;
    stats[batch.paint.isForTriangles ? 'triangles' : 'quads'] += batch.count;
    const features =
      (batch.textures.length << TEXTURE_COUNT_SHIFT) |
      quadShape(batch.paint, batch.flags) |
      (quads.looks.hasExtras ? Feature.EXTRAS : 0) |
      (quads.looks.hasEffects ? Feature.EFFECTS : 0) |
      (isSampled ? Feature.SAMPLED : 0) |
      (targetSlots ? Feature.TARGETS : 0) |
      (batch.hasNormal ? Feature.NORMAL_MAP : 0) |
      (batch.hasEmissive ? Feature.EMISSIVE : 0);
    const geometry = this.quads.withRoomFor(batch.start + batch.count);
    return { features, geometry, start: batch.start * 6, size: batch.count * 6, copies: 1, takesLight: batch.hasLit };
  }

  private prepareModel(batch: ModelBatch, { models }: DrawList): Call | undefined {
    this.models ??= optionalCode.models?.create(this.gpu);
    return models && this.models?.prepare(batch, models, this.own, this.sampling);
  }

  /** Gives a slot its texture's sampling, and gives what to bind there. */
  private sampled(texture: Texture, slot: number, tags: readonly string[]): TextureSource | Binding {
    const { textures, capabilities } = this.gpu;
    const sampling = this.sampling?.of(texture) ?? {};
    const isImage = texture.content.kind !== 'target' && !texture.unloaded;
    const hasLevels =
      sampling.minify === 'mipmap' && isImage && Math.max(texture.width, texture.height) <= capabilities.maxTextureSize;
    this.samplings[slot] = samplingCode.pack(sampling, hasLevels, tags);
    if (!hasLevels) return textures.image(texture);
    return textures.levelled(this.mipmaps.get(texture).current(() => textures.image(texture)));
  }
}
