// A GPU's own mipmaps would mix neighbouring frames of an atlas. Here each frame is shrunk alone. At level n, one that
// spans the texels from a to b gets the cells from a >> n to b >> n, which no frame beside it can share.
import type { TextureSource } from 'pixi.js';
import { copyFilter } from '../filter/filter.ts';
import type { Texture } from '../image/texture.ts';
import type { ShaderDefinition } from '../material/constants.ts';
import type { QuadGeometry } from './geometries.ts';
import type { Gpu } from './gpu.ts';
import type { SamplingCode } from './sampling-code.ts';
import { packSampling, SAMPLING, SAMPLING_HEADER, TOP_LEVEL, WIDEN_QUAD } from './shaders/sampling-glsl.ts';
import { PREAMBLE, ZERO_ATTRIBUTE } from './shaders/user-glsl.ts';

const REGIONS_PER_DRAW = 128;

const SHRINK: ShaderDefinition = /* @__PURE__ */ (() => ({
  ...copyFilter.definition,
  name: 'mipmaps',
  vertexShader: `${PREAMBLE}
${ZERO_ATTRIBUTE}
uniform ivec4 regions[${REGIONS_PER_DRAW}];
uniform ivec3 level; // its size and its number
out vec2 gloamUv;
flat out vec4 region, cells;
void main() {
  ivec4 edges = regions[gl_VertexID >> 2];
  region = vec4(edges);
  cells = vec4(edges >> level.z);
  gloamUv = mix(cells.xy, cells.zw, bvec2(gl_VertexID & 1, gl_VertexID & 2));
  gl_Position = vec4(gloamUv / vec2(level.xy) * 2.0 - 1.0, gloamZero, 1.0);
}`,
  glsl: `
flat in vec4 region, cells;
vec4 effect(vec2 uv) {
  vec2 size = (region.zw - region.xy) / (cells.zw - cells.xy);
  vec2 from = region.xy + (floor(gl_FragCoord.xy) - cells.xy) * size, to = min(from + size, region.zw);
  vec4 total = vec4(0.0);
  // A linear sample reads two texels each way, with the shares of them that the cell covers.
  for (float y = floor(from.y); y < to.y; y += 2.0) {
    for (float x = floor(from.x); x < to.x; x += 2.0) {
      vec2 at = vec2(x, y), both = min(to, at + 2.0) - max(from, at), second = clamp(to - at - 1.0, 0.0, 1.0);
      total += both.x * both.y * textureLod(scene, (at + 0.5 + second / both) / vec2(textureSize(scene, 0)), 0.0);
    }
  }
  return total / (size.x * size.y);
}`,
}))();

type Edges = readonly [left: number, top: number, right: number, bottom: number];

const areaOf = ([left, top, right, bottom]: Edges): number => (right - left) * (bottom - top);
const overlap = (a: Edges, b: Edges): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** A copy of a texture with smaller levels. */
export class Mipmaps {
  private readonly gpu: Gpu;
  private readonly quads: QuadGeometry;
  private readonly texture: Texture;
  private readonly source: TextureSource;
  private revision = -1;
  private regionsDone = 0;

  constructor(gpu: Gpu, quads: QuadGeometry, texture: Texture) {
    const { width, height } = texture;
    const mipLevelCount = Math.min(TOP_LEVEL, 31 - Math.clz32(Math.min(width, height))) + 1;
    this.gpu = gpu;
    this.quads = quads;
    this.texture = texture;
    this.source = gpu.textures.blank(width, height, mipLevelCount);
  }

  /** `image` is asked for only if the texture has changed, or has been cut into new frames. */
  current(image: () => TextureSource): TextureSource {
    const { revision, regions, width, height } = this.texture;
    const count = regions?.size ?? 0;
    if (revision === this.revision && count === this.regionsDone) return this.source;
    const all: Edges[] = [[0, 0, width, height], ...(regions?.values() ?? [])];
    const stale = (revision === this.revision ? all.slice(this.regionsDone + 1) : all).reduce((a, b) => [
      Math.min(a[0], b[0]),
      Math.min(a[1], b[1]),
      Math.max(a[2], b[2]),
      Math.max(a[3], b[3]),
    ]);
    // A part of a frame is drawn after that frame, since nothing around it may show in it.
    const ordered = all.filter((edges) => overlap(edges, stale)).sort((a, b) => areaOf(b) - areaOf(a));
    this.shrink(image(), ordered, stale);
    [this.revision, this.regionsDone] = [revision, count];
    return this.source;
  }

  destroy(): void {
    this.source.destroy();
  }

  private shrink(scene: TextureSource, regions: Edges[], stale: Edges): void {
    const { gpu, quads, source } = this;
    const { gl } = gpu.renderer;
    for (let number = 0; number < source.mipLevelCount; number++) {
      const fitting = regions.filter(([left, top, right, bottom]) => Math.min(right - left, bottom - top) >> number);
      const level = [source.width >> number, source.height >> number, number];
      const [left, top, right, bottom] = stale.map((edge) => edge >> number);
      gpu.drawAside(source, number, () => {
        gl.enable(gl.SCISSOR_TEST);
        gl.scissor(left, top, right - left, bottom - top);
        for (let i = 0; i < (number > 0 ? fitting.length : 1); i += REGIONS_PER_DRAW) {
          const some = fitting.slice(i, i + (number > 0 ? REGIONS_PER_DRAW : 1));
          gpu.drawFilter(SHRINK, { scene, level, regions: some }, {}, quads.withRoomFor(some.length), some.length * 6);
        }
      });
    }
  }
}

export const SAMPLING_CODE: SamplingCode = {
  header: SAMPLING_HEADER,
  vertex: WIDEN_QUAD,
  fragment: SAMPLING,
  shrink: SHRINK,
  pack: packSampling,
  createMipmaps: (gpu, quads, texture) => new Mipmaps(gpu, quads, texture),
};
