import type { Accessors } from '../../formats/gltf/accessors.ts';
import { uriToPath } from '../../formats/gltf/container.ts';
import { itemAt, type Gltf, type GltfMaterial, type GltfTextureInfo } from '../../formats/gltf/schema.ts';
import { invalid } from '../../formats/problems.ts';
import { createCanvas2d } from '../../image/canvas-2d.ts';
import { decodeImage } from '../../image/decode-image.ts';
import { createImage } from '../../image/frame.ts';
import { Texture } from '../../image/texture.ts';
import type { SamplerOptions } from '../../material/constants.ts';
import { colorOf } from '../../model/linear-color.ts';
import type { MeshPart } from '../../model/model-asset.ts';
import type { AssetContext } from '../asset-format.ts';

const NEAREST = 9728;
const LINEAR = 9729;
const WRAPS: Record<number, SamplerOptions['wrap']> = { 33071: 'clamp', 33648: 'mirror' };

/** A material, with how each of its textures is laid on a mesh. */
export interface Look {
  readonly part: Omit<MeshPart, 'triangles'>;
  readonly textures: Readonly<Partial<Record<'color' | 'emissive' | 'normal', GltfTextureInfo>>>;
}

/** Turns a model's materials into looks, and loads each of its images once. */
export class Materials {
  /** The textures that belong to the model alone, and that the asset store does not know of. */
  readonly ownTextures: Texture[] = [];
  private readonly gltf: Gltf;
  private readonly accessors: Accessors;
  private readonly context: AssetContext;
  private readonly images = new Map<number, Promise<Texture>>();
  private readonly opaqueImages = new Map<number, Promise<Texture | undefined>>();

  constructor(gltf: Gltf, accessors: Accessors, context: AssetContext) {
    this.gltf = gltf;
    this.accessors = accessors;
    this.context = context;
  }

  async lookOf(material: GltfMaterial): Promise<Look> {
    const { pbrMetallicRoughness: metallic, extensions, alphaMode, doubleSided } = material;
    const older = metallic ? undefined : extensions.KHR_materials_pbrSpecularGlossiness;
    const strength = extensions.KHR_materials_emissive_strength?.emissiveStrength ?? 1;
    const glow = material.emissiveFactor.map((part) => part * strength);
    const glows = glow.some((part) => part > 0);
    const unlit = extensions.KHR_materials_unlit !== undefined;
    const textures = {
      color: metallic?.baseColorTexture ?? older?.diffuseTexture,
      emissive: glows ? material.emissiveTexture : undefined,
      normal: unlit ? undefined : material.normalTexture,
    };
    const [color, emissive, normal] = await Promise.all(Object.values(textures).map((info) => this.textureOf(info)));
    const opaque = color && alphaMode === 'OPAQUE' ? await this.withoutAlpha(textures.color, color) : undefined;
    const tint = colorOf(metallic?.baseColorFactor ?? older?.diffuseFactor ?? [1, 1, 1, 1]);
    const part: Look['part'] = {
      color: alphaMode === 'OPAQUE' ? { ...tint, a: 1 } : tint,
      surface: (color ?? emissive ?? normal) && {
        color: opaque ?? color ?? createImage(1, 1).surface.color,
        emissive,
        normal,
      },
      sampler: this.samplerOf(textures.color),
      maps: {
        emissiveSampler: this.samplerOf(textures.emissive),
        normalSampler: this.samplerOf(textures.normal),
        normalScale: textures.normal?.scale ?? 1,
        ignoresAlpha: opaque !== undefined,
      },
      emissive: glows ? colorOf(glow) : undefined,
      doubleSided,
      unlit,
      alphaCutoff: alphaMode === 'BLEND' ? undefined : alphaMode === 'MASK' ? material.alphaCutoff : 0,
    };
    return { part, textures };
  }

  private samplerOf(info: GltfTextureInfo | undefined): SamplerOptions {
    const sampler = this.gltf.samplers[this.gltf.textures[info?.index ?? -1]?.sampler ?? -1];
    const { magFilter, minFilter, wrapS = 0, wrapT = 0 } = sampler ?? {};
    return {
      filtering: magFilter === NEAREST ? 'nearest' : 'linear',
      minify: !minFilter ? 'auto' : minFilter === NEAREST ? 'nearest' : minFilter === LINEAR ? 'linear' : 'mipmap',
      wrapX: WRAPS[wrapS] ?? 'repeat',
      wrapY: WRAPS[wrapT] ?? 'repeat',
    };
  }

  /** Every browser that Gloam runs in reads WebP, but not every one AVIF. */
  private sourceOf(info: GltfTextureInfo | undefined): number | undefined {
    if (!info) return undefined;
    const { source, extensions } = itemAt(this.gltf.textures, info.index, 'texture');
    return extensions.EXT_texture_webp?.source ?? source ?? extensions.EXT_texture_avif?.source;
  }

  private async textureOf(info: GltfTextureInfo | undefined): Promise<Texture | undefined> {
    const source = this.sourceOf(info);
    if (source === undefined) return undefined;
    if (!this.images.has(source)) this.images.set(source, this.loadImage(source));
    return this.images.get(source);
  }

  private async loadImage(source: number): Promise<Texture> {
    const { uri } = itemAt(this.gltf.images, source, 'image');
    const frame = await (uri
      ? this.context.load('image', uriToPath(uri))
      : this.context.decodeImage(await this.bytesOf(source), `image ${source}`));
    return frame.surface.color;
  }

  private async bytesOf(source: number): Promise<Uint8Array> {
    const { uri, bufferView } = this.gltf.images[source];
    if (uri) return (await this.context.read(uriToPath(uri))).file.bytes;
    return this.accessors.bytesOf(bufferView ?? invalid(`image ${source} has no data.`));
  }

  /**
   * An opaque material shows a texel's colour whatever its alpha, but a loaded image is multiplied by its alpha. So the
   * rare image that is used so, and is not opaque itself, is decoded a second time.
   */
  private async withoutAlpha(info: GltfTextureInfo | undefined, texture: Texture): Promise<Texture | undefined> {
    const source = this.sourceOf(info) as number;
    const decode = async (): Promise<Texture | undefined> => {
      const { withoutPngAlpha } = await import('../../formats/png-alpha.ts');
      const content = await decodeImage(withoutPngAlpha(await this.bytesOf(source)), true);
      if (content.kind !== 'bitmap') return undefined;
      this.ownTextures.push(new Texture(texture.name, texture.width, texture.height, content));
      return this.ownTextures.at(-1);
    };
    if (!this.opaqueImages.has(source) && hasClearTexels(texture)) this.opaqueImages.set(source, decode());
    return this.opaqueImages.get(source);
  }
}

const scanned = new WeakMap<Texture, boolean>();

function hasClearTexels(texture: Texture): boolean {
  const { content, name, width, height } = texture;
  if (content.kind !== 'bitmap' || /\.jpe?g$/i.test(name)) return false;
  let found = scanned.get(texture);
  try {
    const context = found === undefined ? createCanvas2d(width, height) : undefined;
    context?.drawImage(content.bitmap, 0, 0);
    const texels = context?.getImageData(0, 0, width, height).data ?? [];
    for (let at = 3; at < texels.length && !found; at += 4) found = texels[at] < 255;
  } catch {
    // A page that may not read a canvas takes the slower way, which is right for any image.
    found = true;
  }
  scanned.set(texture, (found ??= true));
  return found;
}
