import type { TextureSource } from 'pixi.js';
import type { DrawList } from '../draw/draw-list.ts';
import type { Drawing, DrawStep } from '../draw/drawing.ts';
import type { LightBins } from '../lighting/light-bins.ts';
import { BIN_COLUMNS, BIN_ROWS } from '../lighting/light-list.ts';
import { SHADOW_RAYS, SHADOW_ROW_SIZE, type ShadowMap } from '../lighting/shadow-map.ts';
import { Feature, SUN_FILTERS } from '../material/shader-features.ts';
import type { Rectangle } from '../math/geometry.ts';
import type { DataTexture } from './data-texture.ts';
import type { Gpu } from './gpu.ts';
import { ResourceCache } from './resource-cache.ts';

/** Hands a view's light to shaders. The kinds that it lacks are given values that change nothing. */
export class LightUniforms {
  private readonly gpu: Gpu;
  private readonly bins = new ResourceCache<LightBins, DataTexture>(() => this.gpu.createDataTexture());
  private readonly rays: DataTexture;
  private rayVersions: number[] = [];
  private rayUploads = 0;

  constructor(gpu: Gpu) {
    this.gpu = gpu;
    this.rays = gpu.createDataTexture('rg32float', SHADOW_RAYS);
  }

  /** Gives the features that shaders need for it. */
  set(
    { list, constants, ambient = list.lights.ambient, direct }: DrawStep,
    viewport: Rectangle,
    { shadowMap }: Drawing,
  ): number {
    const { builtIn } = this.gpu;
    const { lights, lightBins } = list;
    const { maxLight, sun } = lights;
    const isNeutral = ambient.r === 1 && ambient.g === 1 && ambient.b === 1 && maxLight >= 1;
    let features = constants.ambientMap ? Feature.LIT | Feature.AMBIENT_MAP : 0;
    if (!isNeutral || sun || lights.count > 0) features |= Feature.LIT;
    builtIn.uSunColor = builtIn.uLights = builtIn.uBinning = builtIn.uCookies = builtIn.uShadowRays = undefined;
    builtIn.uHasRichLights = !lights.isPlain;
    if (!direct) return features;
    if (sun) {
      features |= Feature.SUN;
      if (constants.sunShadowMap)
        features |= Feature.SUN_SHADOW | (SUN_FILTERS[Number(constants.sunShadowFilter)] ?? 0);
      builtIn.uToSun = sun.toward;
      builtIn.uSunColor = sun.color;
      builtIn.uSunShadowColor = sun.shadowColor;
    }
    if (lights.count > 0 && lightBins) {
      features |= Feature.LIGHTS | (lights.isPlain ? 0 : Feature.RICH_LIGHTS);
      builtIn.uLights = this.bins.get(lightBins).sync(lightBins.data, lightBins.version, 0, lightBins.used);
      builtIn.uBinning = [
        viewport.x,
        this.gpu.bottomOf(viewport),
        BIN_COLUMNS / viewport.width,
        BIN_ROWS / viewport.height,
      ];
    }
    if (lights.cookies) {
      features |= Feature.COOKIES;
      builtIn.uCookies = this.gpu.textures.image(lights.cookies);
    }
    if (lights.hasShadows && shadowMap) {
      features |= Feature.SHADOWS | (lights.hasSoftShadows ? Feature.SOFT_SHADOWS : 0);
      builtIn.uShadowRays = this.raysOf(shadowMap);
    }
    return features | this.setFog(list);
  }

  sweep(): void {
    this.bins.sweep();
  }

  destroy(): void {
    this.bins.destroy();
    this.rays.destroy();
  }

  private setFog({ lights: { fog }, view: { toEye } }: DrawList): number {
    if (!fog) return 0;
    const span = Math.max(fog.far - fog.near, 1e-3);
    this.gpu.builtIn.uFogDepth = [toEye[2], toEye[6], toEye[10], toEye[14] + fog.near].map((part) => -part / span);
    return Feature.FOG;
  }

  private raysOf({ data, versions }: ShadowMap): TextureSource {
    const isStale = (version: number, row: number): boolean => version !== this.rayVersions[row];
    const [first, last] = [versions.findIndex(isStale), versions.findLastIndex(isStale)];
    if (first >= 0) {
      this.rayUploads++;
      this.rays.keep(first * SHADOW_ROW_SIZE, (last + 1) * SHADOW_ROW_SIZE);
      this.rayVersions = [...versions];
    }
    return this.rays.sync(data, this.rayUploads, 0, 0);
  }
}
