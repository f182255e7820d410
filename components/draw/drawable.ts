import type { DrawList } from '../../src/draw/draw-list.ts';
import { BLEND_MODES, blendFlags, DEBUG_LAYER, MAX_LAYER, Y_SORT } from '../../src/draw/quad.ts';
import type { BlendMode, Quad } from '../../src/draw/quad.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkChoice, checked, checkNumber, checkOptions, checkString, GloamError, refuse } from '../../src/errors.ts';
import { createImage, Frame } from '../../src/image/frame.ts';
import type { Forecast } from '../../src/material/forecast.ts';
import { isMaterial, type Material } from '../../src/material/material.ts';
import { DEPTH_MODES, sharedPaint, type DepthMode, type Paint } from '../../src/material/paint.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../../src/math/color.ts';
import { createPose, type Pose } from '../../src/math/pose.ts';
import { DEBUG_PAINT } from './internal/debug-paint.ts';
import type { OwnPaints } from './internal/own-paints.ts';
import { lookFlags } from './look.ts';
import type { Filtering } from './screen.ts';

const PLAIN_WHITE = /* @__PURE__ */ createImage(1, 1, undefined, 'white');
const FILTERINGS = ['inherit', 'linear', 'nearest'] as const;

/** The fields that a quad or a mesh starts with. Its pose may be given in part. */
export type DrawOptionsOf<T> = Partial<Omit<T, 'pose'>> & { readonly pose?: Partial<Pose> };

/** Where a quad or a mesh is being added. */
export interface Destination {
  readonly world: World;
  readonly list: DrawList;
  /** The game's own. */
  readonly filtering: Filtering;
  readonly ownPaints: OwnPaints;
}

/** What quads and meshes share. A draw list copies what it is given, so one of these can be changed and added again. */
export abstract class Drawable {
  /** The picture. With none, it is plain white, for `tint` to colour. */
  image: Frame | undefined = undefined;
  /** Where it is in the world, and so where it comes in the drawing order. `drawnPose(world, entity, pose)` fills it. */
  readonly pose: Pose = createPose();
  /** Multiplies its colours. A `Color`, as a component holds it, is the fastest form. */
  tint: ColorInput = '#fff';
  /** Its opacity. */
  alpha = 1;
  /** Higher layers draw in front, whatever their z. */
  layer = 0;
  /** Among y-sorted things of one layer and z, the one whose pose is lower draws in front. */
  ySort = false;
  /** How it combines with what is behind it. */
  blend: BlendMode = 'alpha';
  /** Whether light and fog affect it. */
  lit = true;
  /** How its picture is sampled when scaled. `'inherit'` takes the game's `filtering` option. */
  filtering: Filtering | 'inherit' = 'inherit';
  /** How it is shaded. By default, `materials.lit`. */
  material: Material | undefined = undefined;
  /** The entity whose own values for that material, from `setConstants`, it is drawn with. */
  owner: Entity | Row | undefined = undefined;
  /** How it meets the depth buffer. With `'none'`, only the drawing order decides what is in front. */
  depth: DepthMode = 'none';
  /** Whether it casts a shadow in sunlight. */
  castShadow = true;
  /** Whether shadows fall on it. */
  receiveShadow = true;
  /** Whether its pose is rounded to whole pixels under a camera that snaps, as a sprite's is. */
  snap = true;
  /** Its kind, which passes can choose it by. It starts as `'sprite'` for a quad, and `'mesh'` for a mesh. */
  tag = 'sprite';
  /** Draws it as `drawLine` draws: unlit, never culled, and over every layer and a camera's filters. */
  debug = false;

  /** @internal `tint` as a colour, once `check` has run. */
  color = parseColor(this.tint) as Color;
  private parsedTint: ColorInput = this.tint;
  private paint: Paint | undefined = undefined;
  /** What `paint` was made from. */
  private readonly chosen = {
    material: this.material,
    depth: this.depth,
    castShadow: true,
    receiveShadow: true,
    tag: '',
  };

  /** @internal */
  abstract addTo(destination: Destination): void;

  /** @internal Adds the shaders that it needs as it is now. */
  abstract foresee(forecast: Forecast, world: World): void;

  /** @internal */
  protected foreseeAs(forecast: Forecast, world: World, isForTriangles: boolean, flags = 0): void {
    this.check();
    const paint = { ...(this.debug ? DEBUG_PAINT : (this.paint as Paint)), isForTriangles };
    forecast.addQuads(paint, lookFlags(world, 0, this.lit, this.filtering) | flags, this.picture.surface);
  }

  /** @internal Takes the options of a constructor, once every field has its default. */
  protected take(name: string, options: object, ownFields: readonly string[]): void {
    checkOptions(name, options, [...SHARED_FIELDS, ...ownFields]);
    const { pose = {}, ...others } = options as { pose?: Partial<Pose> };
    checkOptions(`${name}'s pose`, pose, Object.keys(this.pose));
    copyChecked(`${name}'s pose`, pose, this.pose);
    copyChecked(name, others, this);
    this.check();
  }

  /** @internal Refuses bad fields. It runs for every quad, so it looks closely only at what has changed. */
  protected check(): void {
    const { image, tint, layer, blend, filtering, material, depth, castShadow, receiveShadow, tag, chosen } = this;
    if (image !== undefined && !(image instanceof Frame)) refuse('The image to draw', 'a picture', image);
    if ((layer | 0) !== layer || Math.abs(layer) > MAX_LAYER)
      refuse('The layer to draw on', `a whole number from ${-MAX_LAYER} to ${MAX_LAYER}`, layer);
    if (blend !== 'alpha') checkChoice('The blend to draw with', blend, BLEND_MODES);
    if (filtering !== 'inherit' && filtering !== 'linear' && filtering !== 'nearest')
      checkChoice('The filtering to draw with', filtering, FILTERINGS);
    // What was parsed from a list or an object may have been changed in place since.
    if (tint !== this.color && (tint !== this.parsedTint || typeof tint === 'object')) this.parseTint();
    const hasSameShadows = castShadow === chosen.castShadow && receiveShadow === chosen.receiveShadow;
    if (!(this.paint && hasSameShadows && material === chosen.material && depth === chosen.depth && tag === chosen.tag))
      this.choosePaint();
  }

  /** @internal Fills in a record's place and flags. */
  protected place(record: Quad, { world, list, filtering }: Destination): void {
    const { pose, debug } = this;
    const unit = this.snap && list.snaps ? list.texelSize : 0;
    record.x = (unit > 0 ? Math.round(pose.x / unit) * unit : pose.x) - list.view.x;
    record.y = (unit > 0 ? Math.round(pose.y / unit) * unit : pose.y) - list.view.y;
    record.z = pose.z;
    const sampling = this.filtering === 'inherit' ? filtering : this.filtering;
    record.flags =
      lookFlags(world, debug ? DEBUG_LAYER : this.layer, this.lit && !debug, sampling) |
      blendFlags(this.blend) |
      (this.ySort ? Y_SORT : 0);
  }

  /** @internal */
  protected isWantedIn({ isSeen }: DrawList): boolean {
    return isSeen || (this.castShadow && !this.debug);
  }

  /** @internal */
  protected paintIn({ ownPaints }: Destination): Paint {
    if (this.debug) return DEBUG_PAINT;
    const paint = this.paint as Paint;
    return this.material && this.owner !== undefined ? ownPaints.find(this.owner, paint) : paint;
  }

  /** @internal */
  protected get picture(): Frame {
    return this.image ?? PLAIN_WHITE;
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }

  private parseTint(): void {
    const { tint } = this;
    const isColor = typeof tint === 'object' && typeof (tint as Color | null)?.a === 'number';
    this.color = isColor ? (tint as Color) : checked('The tint to draw with', tint, COLOR_FORMS, parseColor);
    this.parsedTint = tint;
  }

  private choosePaint(): void {
    const { material, depth, castShadow, receiveShadow, tag, chosen } = this;
    if (material !== undefined && !isMaterial(material)) refuse('The material to draw with', 'a material', material);
    checkChoice('The depth to draw with', depth, DEPTH_MODES);
    checkString('The tag to draw with', tag);
    chosen.material = material;
    chosen.depth = depth;
    chosen.castShadow = Boolean(castShadow);
    chosen.receiveShadow = Boolean(receiveShadow);
    chosen.tag = tag;
    this.paint = sharedPaint(tag, chosen);
  }
}

// prettier-ignore
const SHARED_FIELDS = [
  'image', 'pose', 'tint', 'alpha', 'layer', 'ySort', 'blend', 'lit', 'filtering', 'material', 'owner', 'depth',
  'castShadow', 'receiveShadow', 'snap', 'tag', 'debug',
];

/** Copies the options that are given. One whose default is a number or a boolean must be one too. */
function copyChecked(name: string, options: object, into: object): void {
  const fields = into as Record<string, unknown>;
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (typeof fields[key] === 'number') checkNumber(`${name}: ${key}`, value);
    if (typeof fields[key] === 'boolean' && typeof value !== 'boolean')
      refuse(`${name}: ${key}`, 'true or false', value);
    fields[key] = value;
  }
}
