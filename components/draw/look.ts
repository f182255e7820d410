import * as Extra from '../../src/draw/fields/extra.ts';
import { BILLBOARDS, LAYER_SHIFT, MAX_LAYER, NEAREST, packNormal, UNLIT } from '../../src/draw/quad.ts';
import type { Billboard, Normal } from '../../src/draw/quad.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { materialField } from '../../src/material/material.ts';
import { DEPTH_MODES } from '../../src/material/paint.ts';
import { parseDirection, type Vec3Input } from '../../src/math/geometry.ts';
import { isTilted, type Pose } from '../../src/math/pose.ts';
import { Screen, type Filtering } from './screen.ts';

/** The fields that sprites and tilemaps share. Declarations keep these comments only where a type says `typeof` of it. */
export const lookFields = {
  /** Whether it is drawn. */
  visible: true,
  /** Multiplies its colours. */
  tint: field.color('#fff'),
  /** Its opacity. */
  alpha: field.number(1, { min: 0, max: 1 }),
  /** Higher layers draw in front, whatever their z. */
  layer: field.managed(field.number(0, { min: -MAX_LAYER, max: MAX_LAYER, integer: true })),
  /** Whether light and fog affect it. */
  lit: field.managed(field.boolean(true)),
  /** How it is sampled when scaled. `'inherit'` takes the game's `filtering` option. */
  filtering: field.managed(field.enum(['inherit', 'linear', 'nearest'])),
  /** How it is shaded. By default, `materials.lit`. */
  material: field.managed(materialField()),
  /** How it meets the depth buffer. With `'none'`, only the drawing order decides what is in front. */
  depth: field.managed(field.enum(DEPTH_MODES)),
  /** Whether it casts a shadow in sunlight. */
  castShadow: field.managed(field.boolean(true)),
  /** Whether shadows fall on it. */
  receiveShadow: field.managed(field.boolean(true)),
};

/** The fields of single pictures that can stand in space. */
export const billboardFields = {
  /** Turns it to face the camera: `'full'`, or `'upright'` about the z axis, or `'upright-y'`. `rotation` then rolls it. */
  billboard: field.managed(field.enum(BILLBOARDS)),
  /** The way that it faces for lighting: its own `'face'`, the `'camera'`, `'up'` along z, or `[x, y, z]` in the world. */
  normal: field.managed(
    field.custom<Normal, Normal | Vec3Input>('face', `"face", "camera", "up" or a direction, [x, y, z]`, (input) =>
      typeof input === 'string'
        ? (['face', 'camera', 'up'] as const).find((one) => one === input)
        : parseDirection(input),
    ),
  ),
};

/** Writes how a quad stands into its extras, and tells whether that is anything but flat. */
export function writeStance(extras: Float32Array, pose: Pose, billboard: Billboard, normal: Normal): boolean {
  extras[Extra.rotationX] = pose.rotationX;
  extras[Extra.rotationY] = pose.rotationY;
  extras[Extra.billboard] = billboard === 'none' ? 0 : BILLBOARDS.indexOf(billboard);
  extras[Extra.normal] = packNormal(normal);
  return isTilted(pose) || billboard !== 'none' || normal !== 'face';
}

/** The quad flags of a look. */
export function lookFlags(world: World, layer: number, lit: boolean, filtering: Filtering | 'inherit'): number {
  const resolved = filtering === 'inherit' ? world.resource(Screen).filtering : filtering;
  return (layer << LAYER_SHIFT) | (resolved === 'nearest' ? NEAREST : 0) | (lit ? 0 : UNLIT);
}
