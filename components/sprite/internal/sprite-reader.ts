import { blendFlags, EXTRA_WORDS, HAS_EFFECTS, HAS_EXTRAS, Y_SORT } from '../../../src/draw/quad.ts';
import type { Columns } from '../../../src/ecs/component.ts';
import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Frame } from '../../../src/image/frame.ts';
import { writeAttributes, type Material } from '../../../src/material/material.ts';
import { sharedPaint, SPRITE_PAINT, type DepthMode, type Paint } from '../../../src/material/paint.ts';
import { packRgb, toByte, type Color } from '../../../src/math/color.ts';
import { isTilted } from '../../../src/math/pose.ts';
import * as Style from '../../../src/sprite/fields/style.ts';
import { ColorGroups } from '../../draw/inherited-color.ts';
import { lookFlags, writeStance } from '../../draw/look.ts';
import { Screen, type Filtering } from '../../draw/screen.ts';
import { overridesOf } from '../../material/material-constants.ts';
import { Sprite, type spriteFields } from '../sprite.ts';
import { SpriteEffects } from './effects-reader.ts';
import { SpriteMeasure } from './sprite-measure.ts';

/** Works out from a sprite's components how it looks. It remembers nothing about any one sprite. */
export class SpriteReader {
  readonly measure: SpriteMeasure;
  private readonly effects: ReturnType<typeof SpriteEffects.create>;
  private readonly groups: ReturnType<typeof ColorGroups.create>;
  private readonly world: World;
  private readonly sprites: Columns<typeof spriteFields>;
  private readonly filtering: Filtering;
  private readonly maskedPaints = new WeakMap<Paint, Map<number, Paint>>();
  // Neighbours are mostly alike, so the last paint and the last tint are kept.
  private readonly chosen = {
    material: undefined as Material | undefined,
    depth: 'none' as DepthMode,
    castShadow: true,
    receiveShadow: true,
  };
  private chosenPaint = SPRITE_PAINT;
  private lastTint: Color | undefined = undefined;
  private lastRgb = 0;

  constructor(world: World) {
    this.world = world;
    this.effects = world.resource(SpriteEffects);
    this.groups = world.resource(ColorGroups);
    this.measure = new SpriteMeasure(world);
    this.sprites = world.ownColumns(Sprite);
    this.filtering = world.resource(Screen).filtering;
  }

  /** Its tint and opacity, with a byte for each channel. A hidden sprite is clear. */
  colorOf(row: Row): number {
    const { tint: tints, alpha, visible } = this.sprites;
    const tint = this.groups.reader?.apply(row, tints[row]) ?? tints[row];
    if (tint !== this.lastTint) this.lastRgb = packRgb((this.lastTint = tint));
    return visible[row] ? this.lastRgb | (toByte(alpha[row] * tint.a) << 24) : 0;
  }

  /** Fills in a style, and the extras too if the style's flags then have `HAS_EXTRAS`. It gives the paint. */
  read(row: Row, frame: Frame, style: Float64Array, extras: Float32Array): Paint {
    const { world, measure } = this;
    const { layer, lit, filtering, blend, ySort, billboard, normal, material } = this.sprites;
    measure.readStyle(row, style);
    const paint = this.sharedPaintOf(row);
    const { definition } = paint.material;
    const attributes = material[row] && overridesOf(world, row, definition, 'attributes');
    const constants = material[row] && overridesOf(world, row, definition, 'constants');
    const effects = this.effects.reader?.has(row) ? this.effects.reader : undefined;
    const hasStance = isTilted(measure.pose) || billboard[row] !== 'none' || normal[row] !== 'face';
    const hasExtras = hasStance || attributes || effects;
    if (hasExtras) {
      for (let i = 0; i < EXTRA_WORDS; i++) extras[i] = 0;
      writeStance(extras, measure.pose, billboard[row], normal[row]);
      if (attributes) writeAttributes(extras, paint.material, attributes);
      effects?.write(row, frame, extras);
    }
    style[Style.flags] =
      lookFlags(world, layer[row], lit[row], filtering[row] === 'inherit' ? this.filtering : filtering[row]) |
      blendFlags(blend[row]) |
      (ySort[row] ? Y_SORT : 0) |
      (hasExtras ? HAS_EXTRAS : 0) |
      (effects ? HAS_EFFECTS : 0);
    return constants ? { ...paint, constants } : paint;
  }

  /** A paint that is drawn only inside, or only outside, the sprite in some row. */
  masked(paint: Paint, id: Row, outside: boolean): Paint {
    const key = outside ? -id : id;
    let byMask = this.maskedPaints.get(paint);
    if (!byMask) this.maskedPaints.set(paint, (byMask = new Map()));
    if (!byMask.has(key)) byMask.set(key, { ...paint, mask: { id, outside } });
    return byMask.get(key) as Paint;
  }

  private sharedPaintOf(row: Row): Paint {
    const { chosen } = this;
    const { material, depth, castShadow, receiveShadow } = this.sprites;
    const hasSameShadows = castShadow[row] === chosen.castShadow && receiveShadow[row] === chosen.receiveShadow;
    if (hasSameShadows && material[row] === chosen.material && depth[row] === chosen.depth) return this.chosenPaint;
    chosen.material = material[row];
    chosen.depth = depth[row];
    chosen.castShadow = castShadow[row];
    chosen.receiveShadow = receiveShadow[row];
    return (this.chosenPaint = sharedPaint('sprite', chosen));
  }
}
