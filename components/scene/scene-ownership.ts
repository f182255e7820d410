import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent } from '../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, show } from '../../src/errors.ts';
import { setParent, Transform } from '../transform/transform.ts';
import { SceneStack, type OpenScene, type Scene } from './scene-stack.ts';

/** Keeps an entity and its descendants when the scene that it was spawned in is left. */
export const Persistent = defineComponent('Persistent');

/** How an entity is tied to its scene. Snapshots store these numbers. */
export const Tie = {
  /** It stays with the scene that was on top when it was spawned. */
  spawned: 0,
  /** It belongs with its parent or owner for as long as it has one. */
  follows: 1,
  /** The game has moved it there. */
  moved: 2,
} as const;
export type Tie = (typeof Tie)[keyof typeof Tie];

/** Which scene each entity belongs to. Rows from before this was made have no entry, and belong to none. */
export const Ownership = defineLocal('SceneOwnership', (world) => {
  const ownership = {
    /** Per row: the depth of its scene in the stack, or 0 for none. */
    depths: [] as number[],
    ties: [] as Tie[],
    /** The stack as it was before a scene began to be left. What its clean-ups spawn is still its own. */
    leaving: undefined as readonly OpenScene[] | undefined,
  };
  const { open } = world.resource(SceneStack);
  world.registry.onCreate = (row) => {
    const scenes = ownership.leaving ?? open;
    const isPlain = scenes.length === 0 || scenes[scenes.length - 1].ownsEverything;
    const depth = isPlain ? scenes.length : depthOfAuthor(scenes, world.events.author);
    assign(ownership, row, depth, isPlain ? Tie.spawned : Tie.follows);
  };
  return ownership;
});

export function assign(table: { depths: number[]; ties: Tie[] }, row: Row, depth: number, tie: Tie): void {
  while (table.depths.length < row) {
    table.depths.push(0);
    table.ties.push(Tie.spawned);
  }
  table.depths[row] = depth;
  table.ties[row] = tie;
}

/** A scene's own code spawns for that scene. Any other spawns for the one that the menus on top were pushed over. */
function depthOfAuthor(scenes: readonly OpenScene[], author: object | undefined): number {
  for (let depth = scenes.length; depth > 0; depth--) if (scenes[depth - 1].scene === author) return depth;
  let depth = scenes.length;
  while (depth > 0 && !scenes[depth - 1].ownsEverything && scenes[depth - 1].wasPaused !== undefined) depth--;
  return depth;
}

/** Has what a built-in system made for its parent belong with that, whichever scene is on top. */
export function belongWithParent(world: World, entity: Entity): void {
  const ownership = world.resource(Ownership);
  if (ownership.ties[rowOf(entity)] !== Tie.follows) assign(ownership, rowOf(entity), 0, Tie.follows);
}

/** The live entity that a timer, a tween or the like acts for. */
function ownerOf(world: World, row: Row): Row | undefined {
  for (const { definition } of world.registry.storesOf(row)) {
    const owner = definition.options.owner?.(world, world.registry.entity(row));
    if (owner !== undefined && world.alive(owner) && rowOf(owner) !== row) return rowOf(owner);
  }
  return undefined;
}

function endsByItself(world: World, row: Row): boolean {
  return world.registry
    .storesOf(row)
    .some(({ definition }) => definition.options.endsByItself?.(world, world.registry.entity(row)));
}

function isPersistent(world: World, start: Row): boolean {
  for (let row: Row | undefined = start; row !== undefined; row = world.hierarchy.parentOf(row))
    if (world.has(row, Persistent)) return true;
  return false;
}

/** The depth of the scene that an entity belongs to, or 0 for none. */
function depthOf(world: World, start: Row): number {
  const { depths, ties } = world.resource(Ownership);
  let row = start;
  // Owners can form a circle, which parents cannot.
  for (let steps = world.registry.rowCount; steps > 0 && ties[row] === Tie.follows; steps--) {
    if (world.has(row, Persistent)) return 0;
    const anchor = world.hierarchy.parentOf(row) ?? ownerOf(world, row);
    if (anchor === undefined) return endsByItself(world, row) ? 0 : depths[row];
    row = anchor;
  }
  return isPersistent(world, row) ? 0 : (depths[row] ?? 0);
}

/** The scene that an entity belongs to, and so ends with. What is persistent, or older than any scene, has none. */
export function sceneOf(world: World, target: Entity | Row): Scene | undefined {
  checkWorld('sceneOf', world);
  return world.resource(SceneStack).open[depthOf(world, world.row(target)) - 1]?.scene;
}

/**
 * Gives an entity to a scene that has been entered, with its descendants and their timers and tweens. With no scene,
 * they outlast all. Under a `Persistent` ancestor, it belongs to no scene until it leaves that.
 */
export function moveToScene(world: World, target: Entity | Row, scene: Scene | undefined): void {
  checkWorld('moveToScene', world);
  const root = world.row(target);
  const depth = world.resource(SceneStack).open.findLastIndex((one) => one.scene === scene) + 1;
  if (scene !== undefined && depth === 0) {
    const name = typeof scene?.name === 'string' ? `the ${scene.name}` : show(scene);
    throw new GloamError(
      'invalid-state',
      `Cannot move ${world.describe(root)} to ${name}, which has not been entered.`,
    );
  }
  const ownership = world.resource(Ownership);
  const tree = new Set(world.hierarchy.subtree(root));
  if (scene !== undefined) world.remove(root, Persistent);
  for (const row of world.query(includeDisabled).rows) {
    const isWithRoot = tree.has(row) || tree.has(ownerOf(world, row) as Row);
    if (isWithRoot && ownership.ties[row] !== Tie.moved) assign(ownership, row, depth, Tie.follows);
  }
  assign(ownership, root, depth, Tie.moved);
}

/** Whether an entity lies under a scene that was pushed over it. */
export function isCovered(world: World, entity: Entity): boolean {
  const { open } = world.resource(SceneStack);
  return open.length > 1 && depthOf(world, rowOf(entity)) < open.length && !isPersistent(world, rowOf(entity));
}

/** Despawns what belongs to the scene at a depth, which is being left. `isReplaced` says that another takes its place. */
export function despawnScene(world: World, depth: number, isReplaced: boolean): void {
  const { depths, ties } = world.resource(Ownership);
  const isDoomed = (row: Row): boolean => depthOf(world, row) >= depth;
  const hasDoomedAncestor = (row: Row): boolean => {
    for (let at = world.hierarchy.parentOf(row); at !== undefined; at = world.hierarchy.parentOf(at)) {
      if (isDoomed(at)) return true;
      if (standsAlone(at)) break;
    }
    return false;
  };
  const standsAlone = (row: Row): boolean => world.has(row, Persistent) || ties[row] === Tie.moved;
  try {
    // A despawn takes descendants along, so those that must stay leave their parents first.
    for (const row of world.query(Transform, includeDisabled))
      if (standsAlone(row) && !isDoomed(row) && hasDoomedAncestor(row)) setParent(world, row, undefined);
  } finally {
    try {
      world.despawnWhere(isDoomed);
    } finally {
      // What later loses its parent, as a hero drops a sword, then belongs to the level that it is in.
      for (const row of world.query(includeDisabled).rows)
        if (depths[row] >= depth) depths[row] = isReplaced && ties[row] !== Tie.spawned ? 1 : depth - 1;
    }
  }
}
