import { Tween } from '../../components/tween.ts';
import { parseValues, type AnyComponent, type Part } from '../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import type { Field } from '../../src/ecs/field.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, show, suggest } from '../../src/errors.ts';
import { refuseFile } from '../../src/snapshot/file.ts';
import type { Encoded, Encoder } from '../../src/snapshot/graph.ts';
import type { Migrator } from '../../src/snapshot/migrations.ts';
import type { Vocabulary } from './vocabulary.ts';

/** Entities with the same components, in the same order. A column whose values are all alike holds just one. */
interface Group {
  readonly entities: Entity[];
  readonly components: [name: string, columns: Record<string, Encoded[]>][];
}

export interface SavedEntities {
  readonly generations: number[];
  readonly freeRows: Row[];
  /** Every child, after its ancestors and its elder siblings. */
  readonly children: Row[];
  readonly groups: Group[];
}

/** Remove hooks may spawn, and what they spawn may have hooks of its own. */
const MAX_SWEEPS = 100;

export function saveEntities(world: World, encoder: Encoder): SavedEntities {
  const { registry } = world;
  const byComponents = new Map<string, Row[]>();
  for (const row of world.query(includeDisabled).rows) {
    const key = JSON.stringify(world.components(row).map(({ name }) => name));
    if (!byComponents.get(key)?.push(row)) byComponents.set(key, [row]);
  }
  const groups = Array.from(byComponents.values(), (rows): Group => {
    const components = registry.storesOf(rows[0]).map(({ definition: { name }, columns }): Group['components'][0] => {
      const saved = Object.entries(columns).map(([key, column]) => {
        const differing = rows.every((row) => Object.is(column[row], column[rows[0]])) ? [rows[0]] : rows;
        return [
          key,
          differing.map((row) => encoder.encode(column[row], () => `${name}.${key} of ${world.describe(row)}`)),
        ];
      });
      return [name, Object.fromEntries(saved)];
    });
    return { entities: rows.map((row) => world.entity(row)), components };
  });
  const { children } = world.hierarchy.links();
  return { generations: [...registry.generations], freeRows: [...registry.freeRows], children: [...children], groups };
}

/** Each entity's parts as today's components have them. It changes nothing, and throws if any does not fit. */
export function readEntities(
  { groups }: SavedEntities,
  read: (value: Encoded) => unknown,
  vocabulary: Vocabulary,
  migrator: Migrator,
  savedNameOf: (value: Encoded) => string,
): Map<Row, Part[]> {
  const parts = new Map<Row, Part[]>();
  for (const { entities, components } of groups) {
    for (const entity of entities) parts.set(rowOf(entity), []);
    for (const [name, columns] of components) {
      const component = vocabulary.component(name);
      if (!component) continue;
      const entries = Object.entries(columns);
      entities.forEach((entity, i) => {
        const at = (column: Encoded[]): Encoded => column[column.length === 1 ? 0 : i];
        const saved = Object.fromEntries(entries.map(([key, column]) => [key, read(at(column))]));
        if (component === Tween && saved.component) {
          for (const end of ['from', 'to'])
            saved[end] = migrator.fields(savedNameOf(at(columns.component)), saved[end], false);
        }
        parts.get(rowOf(entity))?.push(checkedPart(component, migrator.fields(name, saved), Object.values(saved)));
      });
    }
  }
  return parts;
}

/** Columns can be written unchecked, so a saved value need only be of the right type. A migration's are checked in full. */
function checkedPart(component: AnyComponent, fields: Record<string, unknown>, saved: unknown[]): Part {
  const values: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(fields)) {
    const field: Field | undefined = component.fields[key];
    if (!field) {
      const hint = suggest(key, Object.keys(component.fields));
      refuseFile('snapshot', `${component.name} has no field ${show(key)}. Rename or remove it in a migration.${hint}`);
    }
    const fits = field.kind === 'custom' || (field.kind === 'number' && typeof value === 'number');
    if (value !== undefined && fits && saved.includes(value)) values[key] = value;
    else Object.assign(values, parseValues(component, { [key]: value }));
  }
  return { component, values };
}

export function despawnEverything(world: World): void {
  for (let sweep = 0; world.query(includeDisabled).length > 0; sweep++) {
    if (sweep === MAX_SWEEPS) throw new GloamError('invalid-state', 'A remove hook keeps spawning entities.');
    for (const row of world.query(includeDisabled).rows) world.despawn(row);
  }
  world.registry.recycle();
}

/** No add hook runs, since the saved world already shows whatever those did. */
export function restoreEntities(world: World, saved: SavedEntities, parts: ReadonlyMap<Row, Part[]>): void {
  const { registry } = world;
  registry.restore(saved.generations, saved.freeRows);
  for (const [row, list] of parts)
    for (const { component, values } of list) world.attachWithDefaults(row, component, []).write(row, values);
  const children = new Set(saved.children);
  for (const row of [...[...parts.keys()].filter((one) => !children.has(one)), ...children])
    for (const { options } of world.components(row)) options.onRestore?.(world, registry.entity(row));
}
