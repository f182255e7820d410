import { hasLayer, type Layers } from '../draw/layers.ts';
import type { Row } from '../ecs/entity.ts';
import type { Texture } from '../image/texture.ts';
import { grown } from '../math/buffers.ts';
import type { Color } from '../math/color.ts';
import type { Vec3 } from '../math/geometry.ts';
import * as LightWord from './fields/light.ts';

/** The grid of bins that a picture's lights are filed in. */
export const BIN_COLUMNS = 32;
export const BIN_ROWS = 18;

/** The floats in a light's record, which `fields/light.ts` names. */
export const LIGHT_SIZE = 24;
/** A point light with no shadows, cookie or layers needs only the words before `aim`. */
export const PLAIN_LIGHT_SIZE = 8;

/** How many different lists of layers the lights of one view can have. */
export const MAX_LIGHT_MASKS = 31;

export interface Sunlight {
  /** Toward the sun. */
  readonly toward: Vec3;
  readonly color: Vec3;
  readonly shadowColor: Color;
}

export interface Fog {
  readonly color: Color;
  readonly density: number;
  readonly near: number;
  readonly far: number;
}

const WHITE: Color = { r: 1, g: 1, b: 1, a: 1 };

/** All the light of one view. */
export class LightList {
  ambient = WHITE;
  maxLight = Infinity;
  sun: Sunlight | undefined;
  fog: Fog | undefined;
  count = 0;
  records = new Float32Array(0);
  /** Each light's entity. */
  readonly rows: Row[] = [];
  readonly masks: Layers[] = [];
  cookies: Texture | undefined;
  hasSpots = false;
  hasShadows = false;
  hasSoftShadows = false;

  clear(): void {
    this.ambient = WHITE;
    this.maxLight = Infinity;
    this.sun = this.fog = this.cookies = undefined;
    this.count = this.rows.length = this.masks.length = 0;
    this.hasSpots = this.hasShadows = this.hasSoftShadows = false;
  }

  /** Whether every light needs only the first words of its record. */
  get isPlain(): boolean {
    return !this.hasSpots && !this.hasShadows && !this.cookies && this.masks.length === 0;
  }

  /** Starts the record of a plain point light, and gives its first word. */
  add(row: Row): number {
    const at = this.count++ * LIGHT_SIZE;
    const records = (this.records = grown(this.records, at + LIGHT_SIZE));
    records.fill(0, at, at + LIGHT_SIZE);
    records[at + LightWord.mask] = records[at + LightWord.shadow] = -1;
    this.rows.push(row);
    return at;
  }

  /** The bit that stands for some layers, or -1 if there are no more bits. */
  bitOf(layers: Layers): number {
    const bit = this.masks.findIndex((mask) => mask === layers || mask.join(' ') === layers.join(' '));
    return bit >= 0 || this.masks.length === MAX_LIGHT_MASKS ? bit : this.masks.push(layers) - 1;
  }

  /** The bits of the lights that shine on a layer. */
  bitsOn(layer: number): number {
    return this.masks.reduce((bits, mask, bit) => (hasLayer(mask, layer) ? bits | (1 << bit) : bits), 0);
  }
}
