import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, parseValues, type Component } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, show, suggest } from '../../src/errors.ts';
import type { Material, MaterialDefinition } from '../../src/material/material.ts';
import { sharedPaint, type Paint, type PaintChoice } from '../../src/material/paint.ts';

type Overrides = Readonly<Record<string, unknown>>;

const overrides = field.optional<Overrides>('an object', (input) => input);

/** What an entity has in place of its material's constants. They hold while it has a material of that name. */
export const MaterialConstants = defineComponent('MaterialConstants', {
  material: '',
  constants: overrides,
  attributes: overrides,
});

export function findMaterial(world: World, target: Entity | Row): Material | undefined {
  for (const component of world.components(target)) {
    const material = component.fields.material?.kind === 'custom' && world.get(target, component as Component).material;
    if (material) return material as unknown as Material;
  }
  return undefined;
}

export function materialOf(world: World, target: Entity | Row): Material {
  const material = findMaterial(world, target);
  if (material) return material;
  throw new GloamError('missing-component', `There is no material on ${world.describe(target)}. Give it one first.`);
}

/** An entity's own constants or attributes for a kind of material. */
export function overridesOf(
  world: World,
  row: Row,
  { name }: MaterialDefinition,
  kind: 'constants' | 'attributes',
): Overrides | undefined {
  if (!world.has(row, MaterialConstants)) return undefined;
  const columns = world.columns(MaterialConstants);
  return columns.material[row] === name ? columns[kind][row] : undefined;
}

function store(world: World, row: Row, definition: MaterialDefinition, values: Overrides): void {
  const part = (isAttribute: boolean): Overrides | undefined => {
    const entries = Object.entries(values).filter(([name]) => definition.attributes.has(name) === isAttribute);
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  world.add(row, MaterialConstants({ material: definition.name, constants: part(false), attributes: part(true) }));
}

function ownValues(world: World, row: Row, definition: MaterialDefinition): Overrides {
  return { ...overridesOf(world, row, definition, 'constants'), ...overridesOf(world, row, definition, 'attributes') };
}

/** Gives one entity its own values for some of its material's constants, attributes and samplers. */
export function setConstants(world: World, target: Entity | Row, changes: object): void {
  checkWorld('setConstants', world);
  const { definition } = materialOf(world, target);
  const row = world.row(target);
  store(world, row, definition, { ...ownValues(world, row, definition), ...parseValues(definition.schema, changes) });
}

/** The values that an entity is drawn with: its material's, with its own in their place. */
export function getConstants(world: World, target: Entity | Row): Overrides {
  checkWorld('getConstants', world);
  const { definition, constants } = materialOf(world, target);
  return { ...constants, ...ownValues(world, world.row(target), definition) };
}

/** Goes back to the material's values for some names, or with none, for all. */
export function resetConstants(world: World, target: Entity | Row, ...names: string[]): void {
  checkWorld('resetConstants', world);
  if (names.length === 0) return world.remove(target, MaterialConstants);
  const { definition } = materialOf(world, target);
  const unknown = names.find((name) => !(name in definition.schema.fields));
  if (unknown !== undefined) {
    const hint = suggest(unknown, Object.keys(definition.types));
    throw new GloamError('unknown-field', `${definition.name} has no field ${show(unknown)}.${hint}`);
  }
  const kept = Object.entries(ownValues(world, world.row(target), definition)).filter(
    ([name]) => !names.includes(name),
  );
  store(world, world.row(target), definition, Object.fromEntries(kept));
}

/** How an entity is drawn, with its own constants and attributes. `kind`, such as `'tile'`, becomes a tag. */
export function paintOf(world: World, row: Row, kind: string, choice: PaintChoice): Paint {
  return withOwnConstants(world, row, sharedPaint(kind, choice));
}

export function withOwnConstants(world: World, row: Row, paint: Paint): Paint {
  if (!world.has(row, MaterialConstants)) return paint;
  return { ...paint, constants: ownValues(world, row, paint.material.definition) };
}
