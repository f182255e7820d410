declare const brand: unique symbol;

/** A lasting handle. It carries a generation, so once its entity is despawned it stays dead. */
export type Entity = number & { readonly [brand]: 'Entity' };

/** An entity's index into columns. Rows are reused: to remember an entity, keep `world.entity(row)`. */
export type Row = number & { readonly [brand]: 'Row' };

/** An entity is `generation * ROW_LIMIT + row`. Generations start at 1, so any smaller number is a row. */
export const ROW_LIMIT = 2 ** 24;

export function rowOf(target: Entity | Row): Row {
  return (target & (ROW_LIMIT - 1)) as Row;
}

/** One field of a component for every entity, indexed by `Row`. */
export interface Column<T> {
  [row: Row]: T;
}

/** A column that only `world.set` may change, because a change has consequences. */
export interface ReadonlyColumn<T> {
  readonly [row: Row]: T;
}
