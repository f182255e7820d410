import type { AnyComponent, ComponentOptions } from './component.ts';
import { rowOf } from './entity.ts';
import { includeDisabled } from './query.ts';
import { defineLocal } from './resource.ts';
import type { World } from './world.ts';

export interface StartOrder {
  /** For the component's definition. */
  readonly hooks: Pick<ComponentOptions, 'onRemove' | 'onRestore'>;
  /** The `order` for a new entity: one more than the greatest among the living, so it is the same after a load. */
  next(world: World): number;
}

/** Numbers a component's entities in its `order` field, so that what they do never depends on their rows. */
export function defineStartOrder(component: () => AnyComponent): StartOrder {
  const Newest = defineLocal('NewestStarted', () => ({ order: undefined as number | undefined }));
  const ordersIn = (world: World): number[] => world.registry.store(component()).columns.order as number[];
  return {
    hooks: {
      onRemove(world, entity) {
        const newest = world.resource(Newest);
        if (newest.order === ordersIn(world)[rowOf(entity)]) newest.order = undefined;
      },
      onRestore: (world) => void (world.resource(Newest).order = undefined),
    },
    next(world) {
      const [newest, orders] = [world.resource(Newest), ordersIn(world)];
      newest.order ??= world
        .query(component(), includeDisabled)
        .rows.reduce((most, row) => Math.max(most, orders[row]), 0);
      return ++newest.order;
    },
  };
}
