import type { DrawList } from '../../../src/draw/draw-list.ts';
import type { QuadList } from '../../../src/draw/quad-list.ts';
import { EXTRA_WORDS } from '../../../src/draw/quad.ts';
import type { Entity, Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Frame } from '../../../src/image/frame.ts';
import { writeAttributes } from '../../../src/material/material.ts';
import type { Paint } from '../../../src/material/paint.ts';
import { packRgb, toByte } from '../../../src/math/color.ts';
import { addNineSlice } from '../../../src/sprite/nine-slice.ts';
import { writeStance } from '../../draw/look.ts';
import { overridesOf } from '../../material/material-constants.ts';
import { OWN_BITS, Sprite, SpriteStyles } from '../sprite.ts';
import { SpriteMeasure } from './sprite-measure.ts';

/** Turns any sprite into quads, under any view. `PlainSprites` is a faster way for the common cases. */
export class SpritePacker extends SpriteMeasure {
  private readonly world: World;
  private readonly styles: ReturnType<typeof SpriteStyles.create>;
  private readonly extras = new Float32Array(EXTRA_WORDS);
  private readonly maskedPaints = new WeakMap<Paint, Map<number, Paint>>();

  constructor(world: World) {
    super(world);
    this.world = world;
    this.styles = world.resource(SpriteStyles);
  }

  add(list: DrawList, row: Row, frame: Frame): void {
    const { sprites } = this;
    const opacity = toByte(sprites.alpha[row] * sprites.tint[row].a);
    if (!sprites.visible[row] || opacity === 0 || !(list.isSeen || sprites.castShadow[row])) return;
    if (!this.measureIfSeen(list, row, frame)) return;
    const mask = sprites.mask[row];
    const isMasked = mask !== undefined && this.world.has(mask, Sprite);
    this.write(list.quads, row, frame, isMasked ? this.masked(this.paintOf(row), row) : this.paintOf(row), opacity);
    if (isMasked) this.addMask(list, this.world.row(mask));
  }

  private paintOf(row: Row): Paint {
    const paint = this.styles.paints[row];
    const constants =
      this.sprites.material[row] && overridesOf(this.world, row, paint.material.definition, 'constants');
    return constants ? { ...paint, constants } : paint;
  }

  private measureIfSeen(list: DrawList, row: Row, frame: Frame): boolean {
    const { x, y, z, left, bottom, right, top } = this.measure(row, frame, list, list.snaps ? list.texelSize : 0);
    const reach = Math.sqrt(Math.max(left * left, right * right) + Math.max(bottom * bottom, top * top));
    return list.view.touches(x, y, z, reach);
  }

  private masked(paint: Paint, row: Row): Paint {
    const mask = { id: this.world.row(this.sprites.mask[row] as Entity), outside: this.sprites.maskOutside[row] };
    const key = mask.outside ? -mask.id : mask.id;
    let byMask = this.maskedPaints.get(paint);
    if (!byMask) this.maskedPaints.set(paint, (byMask = new Map()));
    if (!byMask.has(key)) byMask.set(key, { ...paint, mask });
    return byMask.get(key) as Paint;
  }

  private addMask(list: DrawList, row: Row): void {
    if (list.maskRanges.has(row)) return;
    const frame = this.sprites.image[row];
    const start = list.maskQuads.count;
    if (frame && this.measureIfSeen(list, row, frame)) this.write(list.maskQuads, row, frame, this.paintOf(row), 255);
    list.maskRanges.set(row, [start, list.maskQuads.count]);
  }

  private write(quads: QuadList, row: Row, frame: Frame, paint: Paint, opacity: number): void {
    const { quad, sprites, extras, world } = this;
    quads.paint = paint;
    quad.rgb = packRgb(sprites.tint[row]);
    quad.alpha = opacity;
    quad.flags = this.styles.byRow[row] & ~OWN_BITS;
    const hasStance = writeStance(extras, this.pose, sprites.billboard[row], sprites.normal[row]);
    const attributes = sprites.material[row] && overridesOf(world, row, paint.material.definition, 'attributes');
    if (attributes) writeAttributes(extras, paint.material, attributes);
    quad.extras = hasStance || attributes ? extras : undefined;

    const width = sprites.width[row] || frame.width;
    const height = sprites.height[row] || frame.height;
    if (sprites.fill[row] === 'repeat') {
      const { resolution } = frame.layout;
      const left = -sprites.scrollX[row] * resolution;
      const top = sprites.scrollY[row] * resolution;
      quads.addRepeating(quad, frame, {
        left,
        top,
        right: left + width * resolution,
        bottom: top + height * resolution,
      });
      return;
    }
    const borders = sprites.fill[row] === 'nine-slice' ? (sprites.slices[row] ?? frame.layout.borders) : undefined;
    if (borders) addNineSlice(quads, quad, frame, borders, width, height);
    else quads.add(quad, frame);
  }
}
