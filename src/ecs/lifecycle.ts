import { rowOf, type Entity } from './entity.ts';
import type { Hook, HookKind, Store } from './store.ts';
import type { World } from './world.ts';

/** A component on its way off an entity, with the remove hooks that have yet to run. */
interface Removal {
  readonly store: Store;
  readonly entity: Entity;
  readonly hooks: readonly Hook[];
  /** The component's own hook comes after the world's. */
  next: number;
}

/** What some hooks threw. */
type Failures = unknown[] | undefined;

/**
 * Runs hooks as components come, change and go. A hook may throw, or do anything to the world: the other hooks still
 * run, so the built-in ones keep their books, and the first error is thrown once the change is whole.
 */
export class Lifecycle {
  private readonly world: World;
  /** A stack, since a hook may despawn another. */
  private readonly despawning: Entity[] = [];
  private readonly removals: Removal[] = [];

  constructor(world: World) {
    this.world = world;
  }

  isDespawning(entity: Entity): boolean {
    return this.despawning.length > 0 && this.despawning.includes(entity);
  }

  /** If a hook throws, a new entity is despawned, and an old one loses the components again. */
  added(entity: Entity, stores: readonly Store[], isNew: boolean): void {
    let failures: Failures;
    // Components' own hooks go first, so that the world's hooks see an entity that is linked up.
    for (const store of stores) failures = this.callOwn('onAdd', store, entity, failures);
    for (const store of stores) failures = this.callOthers('onAdd', store, entity, failures);
    if (!failures) return;
    if (isNew) this.despawnTree(entity, failures);
    else for (const store of stores.toReversed()) this.detach(entity, store, failures);
    throw failures[0];
  }

  changed(entity: Entity, store: Store): void {
    throwFirst(this.callOthers('onSet', store, entity, this.callOwn('onSet', store, entity, undefined)));
  }

  remove(entity: Entity, store: Store): void {
    throwFirst(this.detach(entity, store, undefined));
  }

  despawn(entity: Entity): void {
    throwFirst(this.despawnTree(entity, undefined));
  }

  /** Whether the entity has the component, and is not about to lose it. */
  keeps(entity: Entity, store: Store): boolean {
    const { registry } = this.world;
    if (!registry.alive(entity) || !registry.has(rowOf(entity), store)) return false;
    return !this.isDespawning(entity) && !this.removalOf(entity, store);
  }

  private removalOf(entity: Entity, store: Store): Removal | undefined {
    for (const removal of this.removals) if (removal.entity === entity && removal.store === store) return removal;
    return undefined;
  }

  private callOwn(kind: HookKind, store: Store, entity: Entity, failures: Failures): Failures {
    const { options } = store.definition;
    try {
      if (options[kind] && this.keeps(entity, store)) options[kind](this.world, entity);
    } catch (error) {
      (failures ??= []).push(error);
    }
    return failures;
  }

  private callOthers(kind: HookKind, store: Store, entity: Entity, failures: Failures): Failures {
    const hooks = store.hooks[kind];
    for (const hook of hooks) {
      try {
        if (isStillWanted(hook, hooks, store.hooks[kind]) && this.keeps(entity, store)) hook(entity);
      } catch (error) {
        (failures ??= []).push(error);
      }
    }
    return failures;
  }

  /** A hook that despawns the entity comes here again, and the hooks that are left then run inside it. */
  private announceRemoval(entity: Entity, store: Store, failures: Failures): Failures {
    const { options } = store.definition;
    if (store.hooks.onRemove.length === 0 && !options.onRemove) return failures;
    if (this.world.alreadyRemoved?.has(entity)) return failures;
    const removal = this.removalOf(entity, store) ?? { store, entity, hooks: store.hooks.onRemove, next: 0 };
    this.removals.push(removal);
    while (removal.next <= removal.hooks.length) {
      const hook: Hook | undefined = removal.next < removal.hooks.length ? removal.hooks[removal.next] : undefined;
      removal.next++;
      try {
        if (!hook) options.onRemove?.(this.world, entity);
        else if (isStillWanted(hook, removal.hooks, store.hooks.onRemove)) hook(entity);
      } catch (error) {
        (failures ??= []).push(error);
      }
    }
    this.removals.pop();
    return failures;
  }

  private detach(entity: Entity, store: Store, failures: Failures): Failures {
    if (!this.keeps(entity, store)) return failures;
    const { registry } = this.world;
    failures = this.announceRemoval(entity, store, failures);
    if (!registry.alive(entity)) return failures;
    // A hook may have added something that cannot do without it. That goes too, while this can still be read.
    this.removals.push({ store, entity, hooks: [], next: 1 });
    for (const other of registry.storesOf(rowOf(entity)))
      if (other.requires.includes(store.definition)) failures = this.detach(entity, other, failures);
    this.removals.pop();
    if (registry.alive(entity)) registry.detach(rowOf(entity), store);
    return failures;
  }

  private despawnTree(root: Entity, failures: Failures): Failures {
    const { registry, hierarchy, events } = this.world;
    if (!registry.alive(root)) return failures;
    events.beginEnding(root, true);
    if (hierarchy.childrenOf(rowOf(root)).size === 0) return this.despawnOne(root, failures);
    const members = hierarchy.subtree(rowOf(root)).map((row) => registry.entity(row));
    for (const member of members) events.beginEnding(member);
    for (const member of members.reverse()) failures = this.despawnOne(member, failures);
    return failures;
  }

  private despawnOne(entity: Entity, failures: Failures): Failures {
    const { registry, hierarchy, events } = this.world;
    if (!registry.alive(entity) || this.isDespawning(entity)) return failures;
    const row = rowOf(entity);
    this.despawning.push(entity);
    const stores = registry.storesOf(row);
    for (let i = stores.length - 1; i >= 0; i--) failures = this.announceRemoval(entity, stores[i], failures);
    // Any child that is still here was attached by a hook.
    const children = hierarchy.childrenOf(row);
    if (children.size > 0) for (const child of children) failures = this.despawnTree(registry.entity(child), failures);
    this.despawning.pop();
    hierarchy.forget(row);
    events.finishEnding(entity);
    registry.kill(row, events.delivering);
    return failures;
  }
}

/** Lists of hooks are replaced and never changed, so only another list can have lost one. */
function isStillWanted(hook: Hook, before: readonly Hook[], now: readonly Hook[]): boolean {
  return now === before || now.includes(hook);
}

function throwFirst(failures: Failures): void {
  if (failures) throw failures[0];
}
