import { defineComponent, type Component } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import { optionalColor, parseList, pointsField } from '../shape/patch-fields.ts';
import { Transform } from '../transform/transform.ts';
import { ribbonFields } from './ribbon-fields.ts';

const ownFields = {
  /** The points that it passes through, from the entity. */
  points: pointsField,
  /** Entities that it goes on through after those points, wherever they are. Any that is gone is left out. */
  through: field.custom<readonly Entity[]>([], 'a list of entities', (list) => parseList(list, field.entity().parse)),
  /** Whether it bends smoothly through them. Otherwise it runs straight from each to the next. */
  curved: false,
  /** Its width at its end. By default, that is its `width`. */
  endWidth: field.optional<number>('a finite number that is at least 0', field.number(0, { min: 0 }).parse),
  /** Its colour at its end. By default, that is its `color`. */
  endColor: optionalColor,
};

export const ropeFields: typeof ownFields & typeof ribbonFields = { ...ownFields, ...ribbonFields };

/** A ribbon along some points or entities, such as a chain, a beam or a tentacle. */
export const Rope: Component<typeof ropeFields> = defineComponent('Rope', ropeFields, {
  requires: [Transform],
  rare: Object.keys(ropeFields).filter((name) => name !== 'points'),
  automatic: { endWidth: ({ width }) => width, endColor: ({ color }) => color },
});
