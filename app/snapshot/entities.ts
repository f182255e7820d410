import type { AnyComponent, Part } from '../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import type { Store } from '../../src/ecs/store.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Encoded, Encoder, Reader } from '../../src/snapshot/graph.ts';
import type { MigratedField, Migrator } from '../../src/snapshot/migrations.ts';
import { checkedPart, signaturesOf, type Signatures } from './fields.ts';
import { builtInDefinitions } from './sections.ts';
import { migrateTween, type SavedFields } from './tweens.ts';
import type { Vocabulary } from './vocabulary.ts';

/** Entities with the same components, in the same order. A column whose values are all alike holds just one. */
export interface Group {
  readonly entities: Entity[];
  readonly components: [name: string, columns: Record<string, Encoded[]>][];
}

export interface SavedEntities {
  readonly generations: number[];
  readonly freeRows: Row[];
  /** Every child, after its ancestors and its elder siblings. */
  readonly children: Row[];
  readonly groups: Group[];
  /** What each component's fields were. Version 1 lacks it. */
  readonly fields?: Record<string, Signatures>;
}

export function saveEntities(world: World, encoder: Encoder): SavedEntities {
  const { generations, freeRows } = world.registry;
  return {
    generations: [...generations],
    freeRows: [...freeRows],
    children: [...world.hierarchy.links().children],
    ...saveComponents(world, encoder, world.query(includeDisabled).rows),
  };
}

export type SavedComponents = Pick<SavedEntities, 'groups' | 'fields'>;

export function saveComponents(
  world: World,
  encoder: Encoder,
  allRows: readonly Row[],
  isChosen: (component: AnyComponent) => boolean = () => true,
): SavedComponents {
  const storesOf = (row: Row): Store[] => world.registry.storesOf(row).filter(({ definition }) => isChosen(definition));
  const byComponents = new Map<string, Row[]>();
  for (const row of allRows) {
    const key = JSON.stringify(storesOf(row).map(({ definition }) => definition.name));
    if (!byComponents.get(key)?.push(row)) byComponents.set(key, [row]);
  }
  const groups = Array.from(byComponents.values(), (rows): Group => {
    const components = storesOf(rows[0]).map(({ definition: { name }, columns }): Group['components'][0] => {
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
  const used = new Set(Array.from(byComponents.values(), ([row]) => world.components(row).filter(isChosen)).flat());
  return {
    groups,
    fields: Object.fromEntries(Array.from(used, (component) => [component.name, signaturesOf(component)])),
  };
}

/**
 * Each entity's parts as today's components have them. It changes nothing, and throws if any does not fit.
 * `ended` takes the tweens that a migration has left with nothing to change.
 */
export function readEntities(
  { groups, fields = {} }: SavedComponents,
  read: Reader,
  vocabulary: Vocabulary,
  migrator: Migrator,
  savedNameOf: (value: Encoded) => string,
  ended: Entity[] = [],
): Map<Row, Part[]> {
  const parts = new Map<Row, Part[]>();
  const tween = builtInDefinitions()['gloam.Tween'];
  const places = new Map<unknown, [Group, number]>();
  for (const group of groups) group.entities.forEach((entity, i) => places.set(entity, [group, i]));
  const savedFields: SavedFields = (entity, name) => {
    const [group, i = 0] = places.get(entity) ?? [];
    const [, columns = {}] = group?.components.find(([other]) => other === name) ?? [];
    return Object.fromEntries(Object.entries(columns).map(([key, column]) => [key, valueAt(column, i)]));
  };

  for (const { entities, components } of groups) {
    for (const entity of entities) parts.set(rowOf(entity), []);
    for (const [name, columns] of components) {
      const component = vocabulary.component(name);
      if (!component) continue;
      const keys = Object.keys(columns);
      let index = 0;
      const trace = (): Map<string, MigratedField> =>
        migrator.trace(name, keys, (key) => read(valueAt(columns[key], index)));
      // Only an update can treat the entities of a group differently.
      const common = migrator.steps.some(({ update }) => update) ? undefined : trace();
      entities.forEach((entity, i) => {
        index = i;
        const part = checkedPart(component, common ?? trace(), fields[name]);
        const isMigratedTween = migrator.steps.length > 0 && component === tween;
        const kept = isMigratedTween ? migrateTween(entity, part, { read, migrator, savedFields, savedNameOf }) : part;
        if (kept) parts.get(rowOf(entity))?.push(kept);
        else ended.push(entity);
      });
    }
  }
  return parts;
}

function valueAt(column: Encoded[], index: number): Encoded {
  return column[column.length === 1 ? 0 : index];
}

/** A component of an entity, whose `onRestore` has yet to run. */
export type Restoration = readonly [Entity, AnyComponent];

/**
 * No add hook runs, since the saved world already shows whatever those did. The built-in components link their entities
 * up at once, since the sections build on that. The other `onRestore` hooks need the whole world, and are given back.
 */
export function restoreEntities(
  world: World,
  saved: Pick<SavedEntities, 'generations' | 'freeRows' | 'children'>,
  parts: ReadonlyMap<Row, Part[]>,
): Restoration[] {
  const { registry } = world;
  registry.restore(saved.generations, saved.freeRows);
  for (const [row, list] of parts)
    for (const { component, values } of list) world.attachWithDefaults(row, component, []).write(row, values);
  for (const watcher of registry.watchers) watcher.restored();
  const children = new Set(saved.children);
  const builtIns = new Set(Object.values(builtInDefinitions()));
  const waiting: Restoration[] = [];
  for (const row of [...[...parts.keys()].filter((one) => !children.has(one)), ...children]) {
    for (const component of world.components(row)) {
      if (builtIns.has(component)) component.options.onRestore?.(world, registry.entity(row));
      else if (component.options.onRestore) waiting.push([registry.entity(row), component]);
    }
  }
  return waiting;
}

/** An earlier hook may have removed the component. */
export function runRestoreHook(world: World, [entity, component]: Restoration): void {
  if (world.has(entity, component)) component.options.onRestore?.(world, entity);
}
