import { MAX_BATCH_TEXTURES, UNLIT } from '../draw/quad.ts';
import { colorKey } from '../filter/color-key.ts';
import { copyFilter, isFilter, type FilterChain, type FilterDefinition } from '../filter/filter.ts';
import type { Surface, Texture } from '../image/texture.ts';
import { linkedGlsl } from './linked-glsl.ts';
import type { MaterialDefinition } from './material.ts';
import type { Paint } from './paint.ts';
import { Feature, NO_COLOR, quadShape, rangeOf, SPARE_FOR_QUADS, TEXTURE_COUNT_SHIFT } from './shader-features.ts';

const ONE_TEXTURE = 1 << TEXTURE_COUNT_SHIFT;
const FEW_TEXTURES = 4;
/** Room for the pictures of what is spawned later, short of the slow program that takes any number. */
const SPARE_TEXTURES = 2;
const RICH_LIGHT = Feature.RICH_LIGHTS | Feature.SHADOWS | Feature.SOFT_SHADOWS | Feature.COOKIES;

/** Things that one program could draw. */
interface Group {
  /** That of one of them, which casts a shadow if any does. */
  paint: Paint;
  /** The features that they must all share. */
  readonly shape: number;
  /** The other features of each of them when it is drawn alone, with `LIT` if it takes light. */
  readonly singles: Set<number>;
  readonly textures: Set<Texture>;
}

/**
 * What a game may come to draw, as far as shaders care. Which things will share a draw call cannot be known, and nor
 * can the lights in view. But a program with spare features draws the same picture, so a few for each group are enough.
 */
export class Forecast {
  /** The features of all the light that there can be in a view. */
  light = 0;
  /** Whether some quad is tilted, faces the camera, or has a normal or attributes of its own. */
  hasExtras = false;
  /** Whether some sprite has a flash or an outline. */
  hasEffects = false;
  hasMasks = false;
  /** Whether the game has asked for mipmaps or the like. */
  isSampled = false;
  readonly filters = new Set<FilterDefinition>();
  private readonly groups = new Map<MaterialDefinition, Map<number, Group>>();

  addQuads(paint: Paint, flags: number, { color, normal, emissive }: Surface): void {
    const { singles, textures } = this.groupOf(paint, quadShape(paint, flags));
    let single =
      (flags & UNLIT ? 0 : Feature.LIT) | (normal ? Feature.NORMAL_MAP : 0) | (emissive ? Feature.EMISSIVE : 0);
    for (const texture of [color, normal, emissive]) {
      if (!texture) continue;
      if (textures.size < MAX_BATCH_TEXTURES) textures.add(texture);
      single = (single + ONE_TEXTURE) | (texture.content.kind === 'target' ? Feature.TARGETS : 0);
      if (texture.content.kind === 'keyed') this.filters.add(colorKey.definition);
    }
    singles.add(single);
    this.hasExtras ||= paint.material.definition.attributes.size > 0 && !isOverlay(paint);
  }

  /** A mesh with the features that `meshShape` gives. */
  addMesh(paint: Paint, shape: number, takesLight: boolean): void {
    this.groupOf(paint, shape).singles.add(takesLight ? Feature.LIT : 0);
  }

  addFilters(chain: FilterChain): void {
    const add = (definition: FilterDefinition): void => {
      this.filters.add(definition);
      definition.uses.forEach(add);
    };
    // The picture that a filter of pixi.js makes is copied back.
    for (const filter of chain) add(isFilter(filter) ? filter.definition : copyFilter.definition);
  }

  addAll(other: Forecast): void {
    this.light |= other.light;
    this.hasExtras ||= other.hasExtras;
    this.hasEffects ||= other.hasEffects;
    this.hasMasks ||= other.hasMasks;
    for (const filter of other.filters) this.filters.add(filter);
    for (const { paint, shape, singles, textures } of other.allGroups()) {
      const group = this.groupOf(paint, shape);
      for (const single of singles) group.singles.add(single);
      for (const texture of textures) group.textures.add(texture);
    }
  }

  /** The programs to compile, as the features that each needs and those that it could have besides. Some come twice. */
  *variants(): Generator<[material: MaterialDefinition, needed: number, allowed: number]> {
    for (const group of this.allGroups()) {
      const { paint } = group;
      const { definition } = paint.material;
      const hasShape = this.hasMasks || (this.light & Feature.SUN_SHADOW && paint.tags.includes('caster'));
      const { likely, spare } = this.shapesOf(group);
      for (const shape of [...likely, ...spare]) {
        const lights = isOverlay(paint) ? [0] : this.lights();
        // A view with only plain lights should not pay for the costly kinds.
        if (likely.includes(shape)) lights.push(lights[0] & ~RICH_LIGHT);
        if (hasShape && !isOverlay(paint)) lights.push(NO_COLOR);
        for (const light of lights)
          yield [definition, ...rangeOf(shape & ~Feature.LIT, (shape & Feature.LIT) !== 0, light, paint, definition)];
      }
    }
  }

  /** All the light together, but a program has only one way of smoothing the sun's shadows. */
  private lights(): number[] {
    const { light } = this;
    const hasBoth = light & Feature.SUN_PCF && light & Feature.SUN_POISSON;
    return hasBoth ? [light & ~Feature.SUN_PCF, light & ~Feature.SUN_POISSON] : [light];
  }

  /** Quads are likely to be drawn alone or with some of the others. The spare shapes take whatever may join them. */
  private shapesOf({ shape, singles, textures, paint }: Group): { likely: number[]; spare: number[] } {
    if (shape & Feature.MODEL) return { likely: [...singles].map((single) => single | shape), spare: [] };
    const { samplerCount, attributes } = paint.material.definition;
    const hasExtras = attributes.size > 0 || (this.hasExtras && !isOverlay(paint));
    const effects = this.hasEffects && !isOverlay(paint) ? Feature.EXTRAS | Feature.EFFECTS : 0;
    const shared = shape | effects | (this.isSampled ? Feature.SAMPLED : 0) | (hasExtras ? Feature.EXTRAS : 0);
    const sized = (features: number, count: number): number =>
      shared | features | (Math.min(count, MAX_BATCH_TEXTURES - samplerCount) * ONE_TEXTURE);
    // The GUI changes all the time, so its programs do not depend on what is in it.
    if (isOverlay(paint))
      return {
        likely: [sized(0, 1)],
        spare: [sized(Feature.EXTRAS, FEW_TEXTURES), sized(SPARE_FOR_QUADS & ~Feature.EFFECTS, Infinity)],
      };
    const all = [...singles].reduce((union, single) => union | single) % ONE_TEXTURE;
    const { size } = textures;
    return {
      likely: [
        ...[...singles].map((single) => single | shared),
        sized(all, Math.min(size, FEW_TEXTURES)),
        sized(all, size),
      ],
      spare: [
        sized(all, size + SPARE_TEXTURES),
        sized(all | (SPARE_FOR_QUADS & ~(linkedGlsl.effects ? 0 : Feature.EFFECTS)), Infinity),
      ],
    };
  }

  private allGroups(): Group[] {
    return [...this.groups.values()].flatMap((groups) => [...groups.values()]);
  }

  private groupOf(paint: Paint, shape: number): Group {
    const { material, tags, depth, receiveShadow } = paint;
    const traits = [receiveShadow, depth === 'cutout', isOverlay(paint)];
    const key = traits.reduce((bits, trait) => bits * 2 + Number(trait), shape);
    let groups = this.groups.get(material.definition);
    if (!groups) this.groups.set(material.definition, (groups = new Map()));
    let group = groups.get(key);
    if (!group) groups.set(key, (group = { paint, shape, singles: new Set(), textures: new Set() }));
    if (tags.includes('caster')) group.paint = paint;
    return group;
  }
}

function isOverlay({ tags }: Paint): boolean {
  return tags.includes('gui');
}
