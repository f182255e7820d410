import type { DrawList } from '../../../src/draw/draw-list.ts';
import * as Look from '../../../src/draw/fields/look.ts';
import type { PixelProbe } from '../../../src/draw/quad-hits.ts';
import type { QuadList } from '../../../src/draw/quad-list.ts';
import { blendFlags, EXTRA_WORDS, LOOK_WORDS, Quad, Y_SORT } from '../../../src/draw/quad.ts';
import type { Columns } from '../../../src/ecs/component.ts';
import type { Row } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { writeAttributes } from '../../../src/material/material.ts';
import { sharedPaint, type Paint, type PaintChoice } from '../../../src/material/paint.ts';
import { packRgb, toByte, type Color } from '../../../src/math/color.ts';
import { createPose, isTilted } from '../../../src/math/pose.ts';
import * as Patch from '../../../src/shape/fields/patch.ts';
import { MAPPING_WORDS, PATCH_WORDS, type Patches } from '../../../src/shape/patches.ts';
import type { PictureMapping } from '../../../src/shape/picture-mapping.ts';
import { ColorGroups } from '../../draw/inherited-color.ts';
import { lookFlags, writeStance, type billboardFields } from '../../draw/look.ts';
import { Screen, type Filtering } from '../../draw/screen.ts';
import { overridesOf } from '../../material/material-constants.ts';
import { packLikeMask } from '../../sprite/internal/sprite-likes.ts';
import { SpritePacker } from '../../sprite/internal/sprite-packer.ts';
import { SpriteReader } from '../../sprite/internal/sprite-reader.ts';
import { Sprite } from '../../sprite/sprite.ts';
import type { patchFields } from '../patch-fields.ts';

export type PatchColumns = Columns<typeof patchFields> & Partial<Columns<typeof billboardFields>>;

const patchPaints = /* @__PURE__ */ new WeakMap<Paint, Paint>();

export function paintForPatches(choice: PaintChoice): Paint {
  const paint = sharedPaint('shape', choice);
  let twin = patchPaints.get(paint);
  if (!twin) patchPaints.set(paint, (twin = { ...paint, isForPatches: true }));
  return twin;
}

const Masking = defineLocal('PatchMasking', (world) => ({
  reader: new SpriteReader(world),
  packers: new WeakMap<DrawList, SpritePacker>(),
}));

/** Adds the patches of one entity after another to a list. Set `pose` and `box`, call `begin`, and then `add` each part. */
export class PatchBrush {
  readonly pose = createPose();
  /** The whole shape's edges, in its own space. */
  readonly box = { left: 0.5, bottom: 0.5, right: 0.5, top: 0.5 };
  readonly isForMasks: boolean;
  private readonly list: DrawList;
  private readonly world: World;
  private readonly quads: QuadList;
  private readonly probe: PixelProbe | undefined;
  private readonly filtering: Filtering;
  private readonly groups: ReturnType<typeof ColorGroups.create>;
  private readonly quad = new Quad();
  private extras: Float32Array | undefined = undefined;
  private readonly chosen: { -readonly [Key in keyof PaintChoice]: PaintChoice[Key] } = {};
  private chosenPaint: Paint | undefined = undefined;
  private flags = 0;
  private bits = 0;

  constructor(world: World, list: DrawList, quads = list.quads, probe?: PixelProbe) {
    this.world = world;
    this.list = list;
    this.quads = quads;
    this.probe = probe;
    this.isForMasks = quads === list.maskQuads;
    this.filtering = world.resource(Screen).filtering;
    this.groups = world.resource(ColorGroups);
  }

  /** How long a drawn pixel is in the shape's own space. */
  get pixel(): number {
    return this.list.texelSize / Math.max(Math.abs(this.pose.scaleX), Math.abs(this.pose.scaleY));
  }

  wants({ visible, castShadow }: PatchColumns, row: Row): boolean {
    return this.isForMasks || (visible[row] && (this.list.isSeen || castShadow[row]));
  }

  /** Tells whether anything of it can be seen. It reaches `margin` beyond its box. */
  begin(columns: PatchColumns, row: Row, margin: number): boolean {
    const { quad, pose, list } = this;
    const unit = list.snaps ? list.texelSize : 0;
    quad.x = (unit > 0 ? Math.floor(pose.x / unit + 0.5) * unit : pose.x) - list.view.x;
    quad.y = (unit > 0 ? Math.floor(pose.y / unit + 0.5) * unit : pose.y) - list.view.y;
    quad.z = pose.z;
    quad.rotation = pose.rotation;
    if (!this.isInSight(margin)) return false;

    const { tint: tints, alpha, layer, lit, filtering, blend, ySort, smooth } = columns;
    const tint = this.groups.reader?.apply(row, tints[row]) ?? tints[row];
    quad.rgb = packRgb(tint);
    quad.alpha = this.isForMasks ? 255 : toByte(alpha[row] * tint.a);
    if (quad.alpha === 0) return false;
    const sampling = filtering[row] === 'inherit' ? this.filtering : filtering[row];
    this.flags =
      lookFlags(this.world, layer[row], lit[row], sampling) | blendFlags(blend[row]) | (ySort[row] ? Y_SORT : 0);
    this.bits = smooth[row] ? 0 : Patch.IS_HARD;
    this.quads.paint = this.masked(columns, row, this.shade(columns, row));
    return true;
  }

  /** Adds a fill, a stroke or a ribbon. */
  add({ ints: source, end }: Patches, color: Color, mapping: PictureMapping): void {
    const rgba = packRgb(color) | (toByte(color.a) << 24);
    if (rgba >>> 24 === 0) return;
    const { quads, quad, pose, box } = this;
    const { looks, paint } = quads;
    const { frame } = mapping;
    const mappingWords = mapping.bits & Patch.IS_MAPPED ? MAPPING_WORDS : 0;
    quad.flags = this.flags | mapping.flags;
    for (let from = 0; from < end;) {
      const bits = source[from + Patch.bits];
      const words = PATCH_WORDS[bits & Patch.KIND];
      const at = looks.end * LOOK_WORDS;
      quads.add(quad, frame);
      // Adding the record's last look makes room for those before it.
      looks.end += (words + mappingWords) / LOOK_WORDS - 2;
      looks.add(frame, paint, 0, quad.flags);
      const { ints, floats } = looks;
      floats[at + Look.left] = box.left * pose.scaleX;
      floats[at + Look.bottom] = box.bottom * pose.scaleY;
      floats[at + Look.right] = box.right * pose.scaleX;
      floats[at + Look.top] = box.top * pose.scaleY;
      floats[at + Patch.scaleX] = pose.scaleX;
      floats[at + Patch.scaleY] = pose.scaleY;
      ints[at + Patch.bits] = bits | this.bits | mapping.bits | (from === 0 ? Patch.IS_FIRST : 0);
      ints[at + Patch.color] = rgba;
      for (let word: number = Patch.sizes; word < words; word++) ints[at + word] = source[from + word];
      for (let word = 0; word < mappingWords; word++) ints[at + words + word] = mapping.ints[word];
      from += words;
    }
  }

  /** Tests a sphere around the pivot. A pose that is not finite, or has no size, is in no view. */
  private isInSight(margin: number): boolean {
    const { quad, box, probe, list } = this;
    const { scaleX, scaleY } = this.pose;
    const { x, y, z } = quad;
    const { view } = list;
    const across = (Math.max(-box.left, box.right) + margin) * scaleX;
    const up = (Math.max(-box.bottom, box.top) + margin) * scaleY;
    const reach = Math.sqrt(across * across + up * up) + list.texelSize;
    if (scaleX * scaleY === 0 || !Number.isFinite(x + y + z + quad.rotation + reach)) return false;
    if (probe) return probe.passesNear(x, y, z, reach);
    if (!view.isFlat) return view.touches(x, y, z, reach);
    const isWithinDepth = z + reach > view.lowest && z - reach < view.highest;
    return isWithinDepth && Math.abs(x) - reach < view.reachX && Math.abs(y) - reach < view.reachY;
  }

  /** Gives the paint, and gives the quad its extras if it needs any. */
  private shade(columns: PatchColumns, row: Row): Paint {
    const { world, chosen, pose, quad } = this;
    const { material, depth, castShadow, receiveShadow } = columns;
    const hasSameShadows = castShadow[row] === chosen.castShadow && receiveShadow[row] === chosen.receiveShadow;
    if (!this.chosenPaint || !hasSameShadows || material[row] !== chosen.material || depth[row] !== chosen.depth) {
      chosen.material = material[row];
      chosen.depth = depth[row];
      chosen.castShadow = castShadow[row];
      chosen.receiveShadow = receiveShadow[row];
      this.chosenPaint = paintForPatches(chosen);
    }
    const paint = this.chosenPaint;
    const attributes = material[row] && overridesOf(world, row, paint.material.definition, 'attributes');
    const constants = material[row] && overridesOf(world, row, paint.material.definition, 'constants');
    const billboard = columns.billboard?.[row] ?? 'none';
    const normal = columns.normal?.[row] ?? 'face';
    quad.extras = undefined;
    if (attributes || isTilted(pose) || billboard !== 'none' || normal !== 'face') {
      quad.extras = (this.extras ??= new Float32Array(EXTRA_WORDS)).fill(0);
      writeStance(quad.extras, pose, billboard, normal);
      if (attributes) writeAttributes(quad.extras, paint.material, attributes);
    }
    return constants ? { ...paint, constants } : paint;
  }

  private masked({ mask, maskOutside }: PatchColumns, row: Row, paint: Paint): Paint {
    const { world, list } = this;
    const entity = mask[row];
    if (entity === undefined || this.isForMasks || !world.alive(entity)) return paint;
    const id = world.row(entity);
    const { reader, packers } = world.resource(Masking);
    if (!world.has(id, Sprite))
      return packLikeMask(world, list, id) ? reader.masked(paint, id, maskOutside[row]) : paint;
    if (!list.maskRanges.has(id)) {
      const start = list.maskQuads.count;
      if (!packers.has(list)) packers.set(list, new SpritePacker(world, list, false, list.maskQuads));
      packers.get(list)?.pack([id]);
      list.maskRanges.set(id, [start, list.maskQuads.count]);
    }
    return reader.masked(paint, id, maskOutside[row]);
  }
}
