import type { AnyComponent } from '../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import type { World } from '../../src/ecs/world.ts';
import { remember } from '../../src/snapshot/data.ts';
import { isContainer } from '../../src/snapshot/graph.ts';
import type { SaveContext, Section } from '../../src/snapshot/section.ts';
import { restoreEntities, type Restoration } from './entities.ts';
import { events } from './events.ts';
import { classesOf, sectionsOf } from './sections.ts';

const KEEP_ALL: SaveContext = { keepsClosures: true, knows: () => true, canSave: () => true, refuse() {} };

export function allEntities(world: World): Entity[] {
  return world.query(includeDisabled).rows.map((row) => world.entity(row));
}

/** Takes entities out of a world with no hook hearing of it. */
export function discard(world: World, entities: readonly Entity[]): void {
  for (const entity of entities) {
    world.hierarchy.forget(rowOf(entity));
    world.registry.kill(rowOf(entity));
  }
}

/** All that a load replaces, as it is now. Unlike a snapshot, it comes back as the very same objects and closures. */
export class Checkpoint {
  readonly entities: readonly Entity[];
  private readonly world: World;
  private readonly rows;
  private readonly parts = new Map<Row, { component: AnyComponent; values: Record<string, unknown> }[]>();
  private readonly resources;
  private readonly sections: (readonly [Section, unknown])[];
  private readonly putBackUnsaved: (() => void)[];
  private readonly putBackEvents: () => void;
  private readonly putBackData: (() => void)[] = [];

  constructor(world: World) {
    const { registry } = world;
    this.world = world;
    this.entities = allEntities(world);
    const children = [...world.hierarchy.links().children];
    this.rows = { generations: [...registry.generations], freeRows: [...registry.freeRows], children };
    const objects = new Set<unknown>();
    for (const row of this.entities.map(rowOf)) {
      const parts = registry.storesOf(row).map(({ definition, columns }) => {
        const values: Record<string, unknown> = {};
        for (const key in columns) if (typeof (values[key] = columns[key][row]) === 'object') objects.add(values[key]);
        return { component: definition, values };
      });
      this.parts.set(row, parts);
    }
    const sections = [...sectionsOf(world).values()].filter((section) => section !== events);
    this.sections = sections.map((section) => [section, section.save(world, KEEP_ALL)]);
    this.resources = [...world.resources].filter(([{ saved }]) => saved);
    this.putBackUnsaved = sections.flatMap((section) => section.remember?.(world) ?? []);
    this.putBackEvents = world.events.checkpoint();
    this.include([...objects, ...[...this.resources, ...this.sections].map(([, state]) => state)]);
  }

  /** Has more data come back as it is now. */
  include(roots: readonly unknown[]): void {
    const classes = new Set(Object.values(classesOf(this.world)).map((make) => Object.getPrototypeOf(make())));
    this.putBackData.unshift(remember(roots, classes));
  }

  /** No hook of the game's runs. It gives the `onRestore` hooks that a load would have run. */
  putBack(): Restoration[] {
    const { world } = this;
    discard(world, allEntities(world));
    world.registry.recycle();
    for (const [section] of this.sections) section.forget?.(world);
    for (const putBack of this.putBackData) putBack();
    for (const resource of world.resources.keys()) if (resource.saved) world.resources.delete(resource);
    for (const [resource, value] of this.resources) world.setResource(resource, value);
    const hooks = restoreEntities(world, this.rows, this.parts);
    for (const [section, state] of this.sections) section.restore(world, state, false);
    for (const putBack of this.putBackUnsaved) putBack();
    this.putBackEvents();
    return hooks;
  }

  /** Takes up what hooks have built in place of an object that is not data, such as a pixi.js container. */
  adoptRebuilt(): void {
    for (const entity of this.entities) {
      for (const { component, values } of this.parts.get(rowOf(entity)) ?? []) {
        if (!this.world.has(entity, component)) continue;
        for (const [key, column] of Object.entries(this.world.registry.store(component).columns)) {
          const value = column[rowOf(entity)];
          if (typeof value === 'object' && value !== null && !isContainer(value)) values[key] = value;
        }
      }
    }
  }
}

/** Notes what a load leaves to the game's code, but that code may change: listeners, hooks and unsaved resources. */
export function rememberWiring(world: World): () => void {
  const { registry, resources } = world;
  const hooks = new Map(Array.from(registry.stores.values(), (store) => [store, { ...store.hooks }]));
  const unsaved = [...resources].filter(([{ saved }]) => !saved);
  const putBackListeners = world.events.checkpointListeners();
  return () => {
    for (const store of registry.stores.values())
      for (const kind of ['onAdd', 'onSet', 'onRemove'] as const) store.setHooks(kind, hooks.get(store)?.[kind] ?? []);
    for (const resource of resources.keys()) if (!resource.saved) resources.delete(resource);
    for (const [resource, value] of unsaved) resources.set(resource, value);
    putBackListeners();
  };
}
