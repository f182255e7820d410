import { GameObject } from '../../components/transform/game-object.ts';
import { setParent, teleport, Transform } from '../../components/transform/transform.ts';
import { Tween } from '../../components/tween/tween.ts';
import type { AnyComponent, Component, Part } from '../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError } from '../../src/errors.ts';
import type { Pose } from '../../src/math/pose.ts';
import { findMarked, nameOf, referenceFields } from './capture-chosen.ts';

/** A saved entity. Its handle, and those in its parts, are the saved world's. */
interface Member {
  readonly entity: Entity;
  readonly name: string;
  readonly parts: readonly Part[];
  /** Where it was in the world, if its parent was not saved. */
  readonly pose?: Pose;
}

export interface SavedMembers {
  readonly markers: readonly AnyComponent[];
  /** The components that were saved, unless all were. */
  readonly components?: readonly AnyComponent[];
  /** Each after its ancestors and its elder siblings. */
  readonly members: readonly Member[];
  /** The names of the living entities that members referred to, but that were not saved. */
  readonly outsiders: ReadonlyMap<Entity, string>;
}

/** Hooks may spawn, and what they spawn may have hooks of its own. */
const MAX_SWEEPS = 100;

/** Brings saved entities into a world that goes on, through the world's ordinary calls, so that hooks run. */
export class Merge {
  /** From each member's saved handle to its entity in this world. */
  readonly entities: Map<Entity, Entity>;
  private readonly world: World;
  private readonly saved: SavedMembers;
  /** The saved handles that references can be resolved to so far. */
  private readonly placed = new Map<Entity, Entity>();

  constructor(world: World, saved: SavedMembers) {
    this.world = world;
    this.saved = saved;
    this.entities = findCounterparts(world, saved);
  }

  /** Despawns the marked entities that the save does not have. */
  despawnOthers(): void {
    const { world } = this;
    const kept = new Set(this.entities.values());
    for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      const others = findMarked(world, this.saved.markers).filter((entity) => !kept.has(entity));
      if (others.length === 0) return;
      for (const other of others) {
        if (!world.alive(other)) continue;
        const doomed = [rowOf(other)];
        for (const row of doomed) {
          for (const child of [...world.hierarchy.childrenOf(row)])
            if (kept.has(world.entity(child))) setParent(world, child, undefined);
            else doomed.push(child);
        }
        world.despawn(other);
      }
    }
    throw new GloamError('invalid-state', 'A remove hook keeps spawning entities.');
  }

  /** Makes the members that are missing, and gives all their saved values. */
  place(): void {
    const { world, saved } = this;
    const byName = groupBy(findMarked(world, [GameObject]), (entity) => nameOf(world, entity));
    for (const [entity, name] of saved.outsiders) {
      const found = name === '' ? undefined : byName.get(name)?.[0];
      if (found !== undefined) this.placed.set(entity, found);
    }
    this.cancelTweens();
    for (const member of targetsFirst(saved.members)) this.make(member);
    // Only now can references that run in a circle be set. This also undoes what add hooks did to saved values.
    for (const member of saved.members) this.fill(member);
    this.orderSiblings();
  }

  /** A tween that is under way would undo the loaded values, or despawn their entity. One that never ends is left. */
  private cancelTweens(): void {
    const { world } = this;
    const updated = new Set<Entity | undefined>(this.entities.values());
    for (const row of world.query(Tween, includeDisabled)) {
      const { target, runs } = world.get(row, Tween);
      if (runs > 0 && updated.has(target) && !updated.has(world.entity(row))) world.despawn(row);
    }
  }

  private make(member: Member): void {
    const { world } = this;
    const parts = member.parts.map((part) => this.resolve(part, member));
    let entity = this.entities.get(member.entity);
    if (entity !== undefined && world.alive(entity)) {
      for (const part of parts) if (!world.has(entity, part.component)) world.add(entity, part);
    } else {
      const lacksName = member.name !== '' && !parts.some(({ component }) => component === GameObject);
      entity = world.spawn(...parts, ...(lacksName ? [GameObject({ name: member.name })] : []));
    }
    this.entities.set(member.entity, entity);
    this.placed.set(member.entity, entity);
  }

  private fill(member: Member): void {
    const { world } = this;
    const entity = this.entities.get(member.entity) as Entity;
    for (const saved of member.parts) {
      // A hook may have despawned it, or removed the component.
      if (!world.has(entity, saved.component)) continue;
      const { component, values } = this.resolve(saved, member);
      const present: Record<string, unknown> = world.get(entity, component as Component);
      const merged = { ...present, ...values };
      // The saved pose is in the world, and the entity is then put back under the parent that it has now.
      const isAdrift = component === Transform && !('parent' in values);
      if (isAdrift) merged.parent = undefined;
      if (Object.keys(merged).every((key) => Object.is(merged[key], present[key]))) continue;
      world.add(entity, { component, values: merged });
      if (component !== Transform) continue;
      if (isAdrift && present.parent !== undefined) setParent(world, entity, present.parent as Entity);
      teleport(world, entity, {});
    }
    if (world.alive(entity)) this.removeUnsaved(entity, member);
  }

  /** A part with this world's entities in it. A reference to something that cannot be found here is left out. */
  private resolve({ component, values }: Part, member: Member): Part {
    const resolved = { ...values };
    for (const key of referenceFields(component)) {
      const target = values[key] as Entity | undefined;
      if (target === undefined) continue;
      const found = this.placed.get(target);
      if (this.world.alive(found)) resolved[key] = found;
      else if (this.saved.outsiders.has(target)) Reflect.deleteProperty(resolved, key);
      else resolved[key] = undefined;
    }
    if (component === Transform && !('parent' in resolved)) Object.assign(resolved, member.pose);
    return { component, values: resolved };
  }

  /** Removes the chosen components that the entity did not have, unless one that stays requires them. */
  private removeUnsaved(entity: Entity, { parts }: Member): void {
    const { world } = this;
    const unsaved = world
      .components(entity)
      .filter((one) => (this.saved.components?.includes(one) ?? true) && !parts.some((part) => part.component === one));
    // What a component requires was added before it.
    for (const component of unsaved.reverse()) {
      const isFree = (): boolean => !world.components(entity).some((one) => one.options.requires?.includes(component));
      if (world.alive(entity) && isFree()) world.remove(entity, component);
    }
  }

  private orderSiblings(): void {
    const { hierarchy } = this.world;
    const loaded = this.saved.members.map(({ entity }) => this.entities.get(entity) as Entity);
    const rows = loaded.filter((entity) => this.world.alive(entity)).map(rowOf);
    for (const [parent, wanted] of groupBy(rows, (row) => hierarchy.parentOf(row))) {
      if (parent === undefined) continue;
      const members = new Set<Row>(wanted);
      const present = [...hierarchy.childrenOf(parent)].filter((row) => members.has(row));
      if (present.every((row, i) => row === wanted[i])) continue;
      for (const row of wanted) for (const above of [undefined, parent]) hierarchy.setParent(row, above);
    }
  }
}

/** The entities that are there already: those of the same name, and those without one that are alone of their kind. */
function findCounterparts(world: World, { markers, members }: SavedMembers): Map<Entity, Entity> {
  const marked = findMarked(world, markers);
  const keyOf = (name: string, has: (marker: AnyComponent) => boolean): string =>
    name === '' ? `kind ${markers.map(has).join()}` : `name ${name}`;
  const named = findMarked(world, [GameObject]).filter((entity) => nameOf(world, entity) !== '');
  const present = groupBy(new Set([...marked, ...named]), (entity) =>
    keyOf(nameOf(world, entity), (marker) => world.has(entity, marker)),
  );
  const saved = groupBy(members, ({ name, parts }) =>
    keyOf(name, (marker) => parts.some(({ component }) => component === marker)),
  );
  const counterparts = new Map<Entity, Entity>();
  for (const [key, alike] of saved) {
    const found = present.get(key) ?? [];
    if (alike[0].name === '' && (alike.length > 1 || found.length > 1)) continue;
    alike.slice(0, found.length).forEach(({ entity }, i) => counterparts.set(entity, found[i]));
  }
  return counterparts;
}

/** Each member after those that it refers to, so that add hooks find them, as far as circles allow. */
function targetsFirst(members: readonly Member[]): Member[] {
  const unseen = new Map<unknown, Member>(members.map((member) => [member.entity, member]));
  const ordered: Member[] = [];
  for (const first of members) {
    // A list stands in for recursion, since a chain can be any length.
    const path = unseen.delete(first.entity) ? [first] : [];
    while (path.length > 0) {
      const { parts } = path[path.length - 1];
      const targets = parts.flatMap(({ component, values }) => referenceFields(component).map((key) => values[key]));
      const next = unseen.get(targets.find((target) => unseen.has(target)));
      if (next && unseen.delete(next.entity)) path.push(next);
      else ordered.push(path.pop() as Member);
    }
  }
  return ordered;
}

function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
