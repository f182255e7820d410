import type { Rectangle } from '../math/geometry.ts';
import { materials, type Material } from './material.ts';

/** In the order that they are drawn within a layer. */
export const DEPTH_MODES = ['none', 'cutout', 'decal', 'translucent'] as const;

/** How something meets the depth buffer. */
export type DepthMode = (typeof DEPTH_MODES)[number];

/** What is drawn only inside or outside some other quads of the same draw list. */
export interface MaskUse {
  readonly id: number;
  readonly outside: boolean;
}

/** How quads or triangles are drawn, besides their pictures. Only those with the very same paint share a draw call. */
export interface Paint {
  readonly material: Material;
  /** In place of the material's own. */
  readonly constants?: Readonly<Record<string, unknown>>;
  /** Beside the material's own. */
  readonly tags: readonly string[];
  readonly depth: DepthMode;
  readonly receiveShadow: boolean;
  readonly mask?: MaskUse;
  /** Whether its quads stand for the triangles of a `DrawMesh`. */
  readonly isForTriangles?: boolean;
  /** Whether they are the patches of shapes and ribbons. */
  readonly isForPatches?: boolean;
  /** For the overlay: the part of the canvas to stay in, in CSS pixels. */
  readonly clip?: Rectangle;
}

/** The fields that choose a paint. */
export interface PaintChoice {
  readonly material?: Material;
  readonly depth?: DepthMode;
  readonly castShadow?: boolean;
  readonly receiveShadow?: boolean;
}

const paints = /* @__PURE__ */ new WeakMap<Material, Record<string, Paint[]>>();

/** The one paint for a kind of thing, such as `'sprite'`, which becomes a tag. */
export function sharedPaint(kind: string, choice: PaintChoice = {}): Paint {
  const { material = materials.lit, depth = 'none', castShadow = true, receiveShadow = true } = choice;
  let byKind = paints.get(material);
  if (!byKind) paints.set(material, (byKind = Object.create(null) as Record<string, Paint[]>));
  const index = DEPTH_MODES.indexOf(depth) * 4 + Number(castShadow) * 2 + Number(receiveShadow);
  const casts = castShadow && depth !== 'decal' && material.definition.lighting !== 'backdrop';
  return ((byKind[kind] ??= [])[index] ??= { material, tags: casts ? [kind, 'caster'] : [kind], depth, receiveShadow });
}

export const SPRITE_PAINT = /* @__PURE__ */ sharedPaint('sprite');

export function hasTags({ tags, material }: Paint, wanted: readonly string[]): boolean {
  for (const tag of wanted) if (!tags.includes(tag) && !material.definition.tags.includes(tag)) return false;
  return true;
}
