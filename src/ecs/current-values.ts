import type { Component, Schema, Values } from './component.ts';
import type { Row } from './entity.ts';
import { defineLocal } from './resource.ts';
import type { World } from './world.ts';

/**
 * Makes a `world.get` for what is read several times a frame and rarely changes. It gives the same object for as long as
 * no field differs, and the component's defaults for no row.
 */
export function currentValues<S extends Schema>(
  component: Component<S>,
): (world: World, row: Row | undefined) => Values<S> {
  const defaults = Object.fromEntries(Object.entries(component.fields).map(([name, { initial }]) => [name, initial]));
  const Cache = defineLocal(`${component.name}Values`, (world) => ({
    columns: Object.values(world.columns(component)) as unknown[][],
    byRow: new Map<Row, { values: Values<S>; list: unknown[] }>(),
  }));
  return (world, row) => {
    if (row === undefined) return defaults as Values<S>;
    const { columns, byRow } = world.resource(Cache);
    const last = byRow.get(row);
    let same = 0;
    while (last && same < columns.length && columns[same][row] === last.list[same]) same++;
    if (last && same === columns.length) return last.values;
    for (const other of byRow.keys()) if (!world.has(other, component)) byRow.delete(other);
    const values = world.get(row, component);
    byRow.set(row, { values, list: Object.values(values) });
    return values;
  };
}
