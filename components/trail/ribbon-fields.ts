import { field } from '../../src/ecs/field.ts';
import { CAPS } from '../../src/shape/stroke.ts';
import { patchFields } from '../shape/patch-fields.ts';
import { spriteFields } from '../sprite/sprite.ts';

const ownFields = {
  /** Its width at its start, in pixels. A trail starts at its entity. */
  width: field.number(8, { min: 0 }),
  /** Its colour at its start. */
  color: field.color('#fff'),
  /** A picture that lies along it, with its left side at the start. */
  image: spriteFields.image,
  /** Whether the picture is stretched over its whole length, or repeats in its own proportions. */
  imageFit: field.enum(['stretch', 'repeat']),
  /** How far a picture that repeats is moved away from the start, in pixels. */
  scroll: 0,
  /** How its ends are shaped. */
  cap: field.enum(CAPS),
};

/** The fields that trails and ropes share. */
export const ribbonFields: typeof ownFields & typeof patchFields = { ...ownFields, ...patchFields };
