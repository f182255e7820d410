import * as bitecs from 'bitecs';
import { attempt } from '../attempt.ts';
import type { Component } from '../ecs/component.ts';
import { rowOf, type Entity, type Row } from '../ecs/entity.ts';
import type { RowWatcher } from '../ecs/registry.ts';
import type { World } from '../ecs/world.ts';
import { createRowIndex } from './row-index.ts';
import { steadyQueries } from './steady-queries.ts';

/**
 * A bitecs world with an entity for each of a Gloam world's, whose id is its row. Each side follows the other at once.
 * A change that starts in bitecs goes through the world's own calls, so hooks run, and what they refuse is undone.
 */
export class Mirror implements RowWatcher {
  readonly bits: bitecs.World;
  /** What hooks threw in the middle of a `removeEntity`, which must not be left half done. */
  readonly failures: unknown[] = [];
  private readonly world: World;
  /** What stands for each component in bitecs. */
  private readonly arrays = new Map<Component, object>();
  /** The row that is being copied to bitecs. */
  private incoming: Row | undefined = undefined;
  private isSpawning = false;
  private isMuted = false;

  constructor(world: World, named: Readonly<Record<string, Component>>) {
    this.world = world;
    const { registry } = world;
    const index = createRowIndex({
      next: () => this.incoming ?? registry.freeRows.at(-1) ?? registry.rowCount,
      taken: () => this.takeId(),
      released: (id) => this.releaseId(id as Row),
    });
    const components: Record<string, object> = {};
    this.bits = bitecs.createWorld(index, { components, gloam: world });
    steadyQueries(this.bits, registry, () => this.isMuted);
    for (const [name, component] of Object.entries(named))
      components[name] = this.arrays.get(component) ?? this.link(component);
    registry.watchers.push(this);
    this.restored();
  }

  born(row: Row): void {
    if (this.isSpawning) return;
    this.incoming = row;
    bitecs.addEntity(this.bits);
  }

  died(row: Row): void {
    const remove = (): void => bitecs.removeEntity(this.bits, row);
    // If it still has these, then a load has taken it out with no hook hearing of it.
    if ([...this.arrays.values()].some((arrays) => bitecs.hasComponent(this.bits, row, arrays))) this.muted(remove);
    else remove();
  }

  /** No observer hears of it, since a loaded world already shows whatever those did. */
  restored(): void {
    const { registry } = this.world;
    this.muted(() => {
      for (let row = 1 as Row; row < registry.rowCount; row++) if (registry.isLive(row)) this.born(row);
      for (const [component, arrays] of this.arrays)
        for (const row of registry.match([registry.store(component)], []))
          if (registry.isLive(row)) bitecs.addComponent(this.bits, row, arrays);
    });
  }

  private takeId(): void {
    if (this.incoming !== undefined) return void (this.incoming = undefined);
    this.isSpawning = true;
    try {
      this.world.spawn();
    } finally {
      this.isSpawning = false;
    }
  }

  private releaseId(row: Row): void {
    const { world } = this;
    if (world.alive(row) && !world.isDespawning(world.entity(row))) attempt(this.failures, () => world.despawn(row));
  }

  private link(component: Component): object {
    const { bits, world } = this;
    const arrays = arraysOf(world, component);
    this.arrays.set(component, arrays);
    const exists = (entity: Entity): boolean => bitecs.entityExists(bits, rowOf(entity));
    world.onAdd(component, (entity) => exists(entity) && bitecs.addComponent(bits, rowOf(entity), arrays));
    world.onRemove(component, (entity) => {
      if (world.isDespawning(entity)) bitecs.removeEntity(bits, rowOf(entity));
      else if (exists(entity)) bitecs.removeComponent(bits, rowOf(entity), arrays);
    });
    // These are the first observers, so that a game's own find the component in place.
    bitecs.observe(bits, bitecs.onAdd(arrays), (id) => {
      if (!world.has(id as Row, component)) this.change(id as Row, component, () => world.add(id as Row, component()));
    });
    bitecs.observe(bits, bitecs.onRemove(arrays), (id) => {
      // `removeEntity` comes here too, while the entity still has its components.
      if (bitecs.hasComponent(bits, id, arrays) || !world.keeps(world.registry.entity(id as Row), component)) return;
      this.change(id as Row, component, () => world.remove(id as Row, component));
    });
    bitecs.observe(bits, bitecs.onSet(arrays), (id, values) => world.set(id as Row, component, values));
    bitecs.observe(bits, bitecs.onGet(arrays), (id) => world.get(id as Row, component));
    return arrays;
  }

  /** If the world refuses a change, bitecs goes back to agreeing with it. */
  private change(row: Row, component: Component, apply: () => void): void {
    try {
      apply();
    } catch (error) {
      const agree = this.world.has(row, component) ? bitecs.addComponent : bitecs.removeComponent;
      if (this.world.alive(row)) this.muted(() => agree(this.bits, row, this.arrays.get(component)));
      throw error;
    }
  }

  private muted(action: () => void): void {
    this.isMuted = true;
    try {
      action();
    } finally {
      this.isMuted = false;
    }
  }
}

/** The component's own columns. A write to a managed one goes through `world.set`. */
function arraysOf(world: World, component: Component): object {
  const columns = world.columns(component);
  const arrays = {};
  for (const [name, { managed }] of Object.entries(component.fields)) {
    const set = (_: object, id: string | symbol, value: never): boolean => {
      world.set(Number(id) as Row, component, { [name]: value });
      return true;
    };
    // A column is taken only when it is asked for, since some cost a little on every frame from then on.
    const take = (): object =>
      Object.defineProperty(arrays, name, { value: managed ? new Proxy(columns[name], { set }) : columns[name] })[
        name as never
      ];
    Object.defineProperty(arrays, name, { get: take, enumerable: true, configurable: true });
  }
  return arrays;
}
