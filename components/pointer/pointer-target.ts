import { defineComponent } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import type { Vec2, Vec3 } from '../../src/math/geometry.ts';
import { Shape } from '../../src/physics/shape.ts';
import { Transform } from '../transform/transform.ts';

/** Has an entity of the world hear of the mouse and of each finger: `PointerEntered`, `PointerClicked` and the like. */
export const PointerTarget = defineComponent(
  'PointerTarget',
  {
    /**
     * What a pointer must be over: the `'bounds'` of its sprite, that sprite's opaque `'pixels'`, or its `'shape'`. With
     * `'auto'`, it is the shape if it has one here or draws nothing, and otherwise the bounds. A figure or a rope counts just
     * where it is drawn.
     */
    by: field.enum(['auto', 'bounds', 'pixels', 'shape']),
    /** The area, in the entity's own plane. By default, it is the entity's collision shape. */
    shape: field.asset(Shape, 'a shape, such as circle(16)'),
  },
  { requires: [Transform] },
);

/** What every pointer event tells. */
export interface PointerNotice {
  /** The entity with the `PointerTarget`. */
  readonly entity: Entity;
  /** 0 for the mouse. Each finger has a number of its own. */
  readonly pointer: number;
  /** Where the pointer is, in CSS pixels from the canvas's top left. */
  readonly point: Vec2;
  /** The world point under it: on the entity, or during a press, level with where the entity was taken hold of. */
  readonly position: Vec3;
  /** The camera that it is seen through, or `undefined` for the fallback. */
  readonly camera: Entity | undefined;
}

/** What the events of a press tell besides. */
export interface PressNotice extends PointerNotice {
  /** The button that began the press. A finger presses `'MouseLeft'`. */
  readonly button: 'MouseLeft' | 'MouseRight' | 'MouseMiddle';
}

const ofEntity = { about: ({ entity }: PointerNotice): Entity[] => [entity] };

/** Sent when a pointer comes to be over a `PointerTarget`, whichever of the two has moved. */
export const PointerEntered = defineEvent<PointerNotice>('PointerEntered', ofEntity);

/** Sent when a pointer is no longer over it, or a finger on it lifts. */
export const PointerExited = defineEvent<PointerNotice>('PointerExited', ofEntity);

/** Sent when a pointer goes down on it. The entity then holds that pointer until `PointerReleased`. */
export const PointerPressed = defineEvent<PressNotice>('PointerPressed', ofEntity);

/** Sent as a pointer that it holds moves over the world. `move` is how far `position` has gone since the last. */
export const PointerDragged = defineEvent<PressNotice & { readonly move: Vec3 }>('PointerDragged', ofEntity);

/** Sent when a pointer that it holds comes up, wherever that is. It `wasCancelled` if the press was cut short. */
export const PointerReleased = defineEvent<PressNotice & { readonly wasCancelled: boolean }>(
  'PointerReleased',
  ofEntity,
);

/** Sent after `PointerReleased`, if the pointer is still over the entity and has not dragged it. */
export const PointerClicked = defineEvent<PressNotice>('PointerClicked', ofEntity);
