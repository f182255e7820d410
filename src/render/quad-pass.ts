import { mat2d, mat3 } from 'gl-matrix';
import { Buffer, BufferUsage, Geometry, GlProgram, Shader, State, UniformGroup } from 'pixi.js';
import type { TextureSource, WebGLRenderer } from 'pixi.js';
import type { Batch } from '../draw/batches.ts';
import type { DrawCommand, DrawList } from '../draw/draw-list.ts';
import type { QuadList } from '../draw/quad-list.ts';
import { BLEND_MODES, BLEND_SHIFT, NEAREST, QUAD_WORDS, RECORD_TEXTURE_WIDTH, REPEAT } from '../draw/quad.ts';
import { Texture } from '../draw/texture.ts';
import { GloamError } from '../errors.ts';
import { poseMatrix } from '../math/pose.ts';
import { DataTexture } from './data-texture.ts';
import { ResourceCache } from './resource-cache.ts';
import { quadFragmentShader, quadVertexShader, type QuadFeatures } from './shaders/quad-shader.ts';
import { createTextureSource } from './texture-source.ts';

/** What one frame cost the GPU. */
export interface FrameStats {
  /** Draw calls. */
  draws: number;
  /** Sprites, tiles and lines drawn. */
  quads: number;
  /** Bytes of quads and lights uploaded. */
  bytes: number;
}

const RECORD_UNIT = 0;
const LIGHT_UNIT = 1;
const FIRST_IMAGE_UNIT = 2;

/** Draws a draw list's commands into the bound target, one call each. */
export class QuadPass {
  private readonly renderer: WebGLRenderer;
  private readonly warn: (error: GloamError) => void;
  private readonly images = new ResourceCache<Texture, TextureSource>(createTextureSource);
  private readonly records = new ResourceCache<QuadList, DataTexture>(
    () => new DataTexture(RECORD_TEXTURE_WIDTH, 'rgba32sint'),
  );
  private readonly lights = new DataTexture(RECORD_TEXTURE_WIDTH, 'rgba32float');
  private readonly shaders = new Map<number, Shader>();
  private readonly indices = new Buffer({ data: new Uint32Array(0), usage: BufferUsage.INDEX | BufferUsage.COPY_DST });
  private readonly geometry = new Geometry({ indexBuffer: this.indices });
  private readonly state = State.for2d();
  private readonly matrix = mat2d.create();
  private readonly blank = new Texture('blank', 1, 1, { kind: 'blank' });
  private readonly maxTextureSize: number;
  private readonly reported = new WeakSet<Texture>();
  // Samplers are plain integer uniforms here, and textures are bound by unit, so no shader holds on to a texture.
  private readonly uniforms = new UniformGroup({
    uModel: { type: 'mat3x3<f32>', value: mat3.create() },
    uProjection: { type: 'mat3x3<f32>', value: mat3.create() },
    uAmbient: { type: 'vec3<f32>', value: new Float32Array(3) },
    uReach: { type: 'vec2<f32>', value: new Float32Array(2) },
  });

  constructor(renderer: WebGLRenderer, warn: (error: GloamError) => void) {
    this.renderer = renderer;
    this.warn = warn;
    this.maxTextureSize = renderer.gl.getParameter(renderer.gl.MAX_TEXTURE_SIZE);
  }

  draw(list: DrawList, stats: FrameStats): void {
    this.images.sweep((texture) => texture.unloaded);
    this.records.sweep();
    const { uniforms } = this.uniforms;
    mat3.fromMat2d(uniforms.uProjection, list.projection(this.matrix));
    uniforms.uAmbient.set([list.ambient.r, list.ambient.g, list.ambient.b]);
    uniforms.uReach.set([list.reachX, list.reachY]);
    if (list.lightCount > 0) {
      this.lights.upload(list.lightBins.data, list.lightBins.used);
      stats.bytes += list.lightBins.used * 4;
    }
    for (const command of list.commands) this.drawCommand(list, command, stats);
  }

  destroy(): void {
    for (const owned of [this.images, this.records, this.lights, ...this.shaders.values()]) owned.destroy();
    this.geometry.destroy(true);
  }

  private drawCommand(list: DrawList, { quads, batch, pose }: DrawCommand, stats: FrameStats): void {
    const { renderer, geometry, state } = this;
    // Uploading disturbs the active unit, so everything is uploaded before anything is bound.
    const sources = batch.textures.map((texture) => this.imageOf(texture));
    const records = this.recordsOf(quads, stats);
    const lights = list.lightCount > 0 ? this.lights.source : undefined;
    for (const source of [records, lights, ...sources]) if (source) renderer.texture.getGlSource(source);
    renderer.texture.bindSource(records, RECORD_UNIT);
    if (lights) renderer.texture.bindSource(lights, LIGHT_UNIT);
    sources.forEach((source, slot) => renderer.texture.bindSource(source, FIRST_IMAGE_UNIT + slot));

    mat3.fromMat2d(this.uniforms.uniforms.uModel, poseMatrix(pose));
    this.reserveIndices(batch.start + batch.count);
    const blend = BLEND_MODES[(batch.flags >> BLEND_SHIFT) & 3];
    state.blendMode = blend === 'alpha' ? 'normal' : blend;
    renderer.encoder.draw({
      geometry,
      shader: this.shaderFor(list, batch),
      state,
      start: batch.start * 6,
      size: batch.count * 6,
    });
    stats.draws++;
    stats.quads += batch.count;
  }

  /** A texture that cannot be drawn is reported once and left transparent, so the rest of its batch still shows. */
  private imageOf(texture: Texture): TextureSource {
    const limit = this.maxTextureSize;
    const isTooLarge = texture.width > limit || texture.height > limit;
    if (!texture.unloaded && !isTooLarge) return this.images.get(texture);
    if (!this.reported.has(texture)) {
      this.reported.add(texture);
      this.warn(
        isTooLarge
          ? new GloamError(
              'limit-exceeded',
              `${texture.name} is not drawn: this device takes images up to ${limit} pixels a side.`,
            )
          : new GloamError(
              'invalid-state',
              `${texture.name} is not drawn: it has been unloaded. Despawn what shows it first.`,
            ),
      );
    }
    return this.images.get(this.blank);
  }

  private recordsOf(quads: QuadList, stats: FrameStats): TextureSource {
    const texture = this.records.get(quads);
    if (texture.source && texture.version === quads.version) return texture.source;
    texture.version = quads.version;
    stats.bytes += quads.count * QUAD_WORDS * 4;
    return texture.upload(quads.ints, quads.count * QUAD_WORDS);
  }

  private reserveIndices(quadCount: number): void {
    if (this.indices.data.length >= quadCount * 6) return;
    const corners = [0, 1, 2, 2, 1, 3];
    const indices = new Uint32Array(Math.max(1024, quadCount * 2) * 6);
    for (let i = 0; i < indices.length; i++) indices[i] = Math.floor(i / 6) * 4 + corners[i % 6];
    this.indices.data = indices;
  }

  private shaderFor({ lightCount, ambient }: DrawList, batch: Batch): Shader {
    const lights = batch.hasLit && lightCount > 0;
    const features: QuadFeatures = {
      textureCount: batch.textures.length,
      nearest: (batch.flags & NEAREST) !== 0,
      repeat: (batch.flags & REPEAT) !== 0,
      ambient: lights || (batch.hasLit && (ambient.r !== 1 || ambient.g !== 1 || ambient.b !== 1)),
      lights,
      normal: lights && batch.hasNormal,
      emissive: batch.hasEmissive,
    };
    const key = Object.values(features).reduce((bits: number, value) => bits * 2 + Number(value), 0);
    let shader = this.shaders.get(key);
    if (!shader) this.shaders.set(key, (shader = this.createShader(features)));
    return shader;
  }

  private createShader(features: QuadFeatures): Shader {
    const unit = (value: number): { type: 'i32'; value: number } => ({ type: 'i32', value });
    const images = Array.from({ length: features.textureCount }, (_, slot) => [
      `uTexture${slot}`,
      unit(FIRST_IMAGE_UNIT + slot),
    ]);
    const samplers = new UniformGroup({
      uRecords: unit(RECORD_UNIT),
      uLights: unit(LIGHT_UNIT),
      ...Object.fromEntries(images),
    });
    const glProgram = GlProgram.from({
      name: 'gloam-quads',
      vertex: quadVertexShader(features),
      fragment: quadFragmentShader(features),
    });
    return new Shader({ glProgram, resources: { uniforms: this.uniforms, samplers } });
  }
}
