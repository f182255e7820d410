import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, type Component, type Inputs } from '../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import { defineLocal, type Resource } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkObject, GloamError } from '../../src/errors.ts';
import { applyParent, createPose, removeParent, type Pose } from '../../src/math/pose.ts';
import { PoseTable, readPose } from '../../src/transform/pose-table.ts';

const fields = {
  /** Pixels to the right of the parent, or of the world's origin. */
  x: 0,
  /** Pixels up. */
  y: 0,
  /** Pixels toward the viewer. Within a layer, a higher z draws in front. */
  z: 0,
  /** Radians, counter-clockwise. */
  rotation: 0,
  /** Radians about the entity's own x axis. At π / 2, a sprite stands on the ground and a camera looks along it. */
  rotationX: 0,
  /** Radians about the entity's own y axis. */
  rotationY: 0,
  /** Stretch along the entity's own x axis. Negative values mirror. */
  scaleX: 1,
  /** Stretch along the entity's own y axis. */
  scaleY: 1,
  /** Stretch along the entity's own z axis. */
  scaleZ: 1,
  /** The entity that this one moves with, is disabled with, and is despawned with. */
  parent: field.managed(field.entity()),
};

/** Where an entity is, relative to its parent if it has one. */
export const Transform: Component<typeof fields> = defineComponent('Transform', fields, {
  validate(world, entity, { parent }) {
    if (parent === undefined) return;
    const parentRow = world.rowWith(parent, Transform);
    if (entity !== undefined && world.hierarchy.isWithin(parentRow, rowOf(entity))) {
      throw new GloamError(
        'parent-cycle',
        `Cannot make ${world.describe(parent)} the parent of ${world.describe(entity)}, which would be its own ancestor.`,
      );
    }
  },
  watched: ['scaleX', 'scaleY', 'scaleZ', 'rotationX', 'rotationY'],
  hooksManagedOnly: true,
  copy: ({ x, y, z, rotation, rotationX, rotationY, scaleX, scaleY, scaleZ, parent }, row) => ({
    x: x[row],
    y: y[row],
    z: z[row],
    rotation: rotation[row],
    rotationX: rotationX[row],
    rotationY: rotationY[row],
    scaleX: scaleX[row],
    scaleY: scaleY[row],
    scaleZ: scaleZ[row],
    parent: parent[row],
  }),
  onAdd: place,
  onSet(world, entity) {
    // After a change of parent, the last tick's motion is in the wrong space.
    if (linkToParent(world, entity)) jump(world, entity);
  },
  onRestore: place,
  onRemove(world, entity) {
    const isOrphaning = world.hierarchy.childrenOf(rowOf(entity)).size > 0 && !world.isDespawning(entity);
    for (const child of isOrphaning ? childrenOf(world, entity) : [])
      if (world.has(child, Transform)) setParent(world, child, undefined);
    if (world.hierarchy.setParent(rowOf(entity), undefined)) world.resource(DrawnPoses).links.remove(rowOf(entity));
  },
});

/**
 * Marks an entity that rarely changes. Ticks spend no time on it, nor do frames while it is out of view. Move or resize
 * it with `world.set` or `world.each`, and not through columns. Such a move is not interpolated.
 */
export const Static: Component<Record<never, never>> = defineComponent(
  'Static',
  {},
  { requires: [Transform], onAdd: changeStatic, onRemove: changeStatic },
);

/** Draws an entity's `rotationX` and `rotationY` between ticks, as its position and `rotation` always are. */
export const SmoothTilt: Component<Record<never, never>> = defineComponent(
  'SmoothTilt',
  {},
  {
    requires: [Transform],
    onAdd(world, entity) {
      const { rotationX, rotationY } = world.get(entity, Transform);
      world.resource(DrawnPoses).tilts.set(rowOf(entity), world.clock.inTick ? [rotationX, rotationY] : [0, 0]);
      noteLinks(world, entity);
    },
    onRemove(world, entity) {
      world.resource(DrawnPoses).tilts.delete(rowOf(entity));
      noteLinks(world, entity);
    },
  },
);

export const DrawnPoses: Resource<PoseTable> = defineLocal('DrawnPoses', (world) => {
  const poses = new PoseTable(world.ownColumns(Transform), world.clock);
  world.registry.store(Transform).watch.listener = {
    touch: (row) => poses.noteReshaped(row),
    touchField(_name, rows, count) {
      for (let i = 0; i < count; i++) poses.noteReshaped(rows[i] as Row);
    },
  };
  return poses;
});

/** Has the links of an entity and its descendants made afresh before they are next composed. */
export function noteLinks(world: World, entity: Entity): void {
  const { hierarchy } = world;
  const row = rowOf(entity);
  if (hierarchy.parentOf(row) !== undefined || hierarchy.childrenOf(row).size > 0)
    world.resource(DrawnPoses).links.note(row);
}

function changeStatic(world: World, entity: Entity): void {
  drawAtOnce(world, entity);
  noteLinks(world, entity);
}

function place(world: World, entity: Entity): void {
  linkToParent(world, entity);
  // Something spawned after this frame's world transforms must not be drawn where the row's last entity was.
  drawAtOnce(world, entity);
}

/** Those that remember where entities were, and must hear at once of a teleport or a change of parent. */
export const JumpListeners = defineLocal('JumpListeners', () => [] as ((row: Row, isTeleport: boolean) => void)[]);

function jump(world: World, entity: Entity, isTeleport = false): void {
  drawAtOnce(world, entity);
  for (const listener of world.resource(JumpListeners)) listener(rowOf(entity), isTeleport);
}

function drawAtOnce(world: World, entity: Entity): void {
  world.resource(DrawnPoses).cancelMotion(rowOf(entity));
  compose(world, rowOf(entity));
}

function compose(world: World, row: Row): void {
  const parent = world.hierarchy.parentOf(row);
  if (parent !== undefined) world.resource(DrawnPoses).compose(row, parent);
}

/** Sent by `teleport`. */
export const Teleported = defineEvent<{ readonly entity: Entity }>('Teleported', { about: ({ entity }) => [entity] });

function linkToParent(world: World, entity: Entity): boolean {
  const parent = world.columns(Transform).parent[rowOf(entity)];
  const hasChanged = world.hierarchy.setParent(rowOf(entity), parent === undefined ? undefined : rowOf(parent));
  if (hasChanged) world.resource(DrawnPoses).links.note(rowOf(entity));
  return hasChanged;
}

/** Sets fields of a `Transform` as a jump: the entity is never drawn between its old place and the new one. */
export function teleport(world: World, target: Entity | Row, to: Inputs<typeof fields>): void {
  checkWorld('teleport', world);
  const entity = world.entity(target);
  world.set(entity, Transform, to);
  jump(world, entity, true);
  world.emit(Teleported, { entity });
}

/**
 * Gives an entity another parent, or none, and keeps it where it is in the world.
 * To keep its offset instead, use `world.set(entity, Transform, { parent })`.
 */
export function setParent(world: World, target: Entity | Row, parent: Entity | Row | undefined): void {
  checkWorld('setParent', world);
  const pose = worldPose(world, target);
  if (parent !== undefined) {
    const parentPose = worldPose(world, parent);
    if (parentPose.scaleX * parentPose.scaleY * parentPose.scaleZ === 0) {
      throw new GloamError(
        'invalid-argument',
        `Nothing can keep its place under ${world.describe(parent)}, whose scale is 0.`,
      );
    }
    removeParent(pose, parentPose);
  }
  world.set(target, Transform, { ...pose, parent: parent === undefined ? undefined : world.entity(parent) });
}

/** An entity's children, in the order that they were attached. */
export function childrenOf(world: World, target: Entity | Row): Entity[] {
  checkWorld('childrenOf', world);
  return Array.from(world.hierarchy.childrenOf(world.row(target)), (row) => world.entity(row));
}

/** Where the simulation has an entity right now, through all its ancestors. Pass `out` to save an allocation. */
export function worldPose(world: World, target: Entity | Row, out: Pose = createPose()): Pose {
  checkWorld('worldPose', world);
  checkObject('The pose that worldPose fills', out);
  const columns = world.ownColumns(Transform);
  const row = world.rowWith(target, Transform);
  if (columns.parent[row] === undefined) return readPose(columns, row, out);
  const chain: Row[] = [];
  for (let at: Row | undefined = row; at !== undefined; at = world.hierarchy.parentOf(at)) chain.push(at);
  const parent = createPose();
  for (const link of chain.reverse()) {
    applyParent(readPose(columns, link, out), parent);
    Object.assign(parent, out);
  }
  return out;
}

/** Where an entity is drawn. It is interpolated, so the simulation should use `worldPose`. */
export function drawnPose(world: World, target: Entity | Row, out: Pose = createPose()): Pose {
  checkWorld('drawnPose', world);
  checkObject('The pose that drawnPose fills', out);
  return world.resource(DrawnPoses).read(world.rowWith(target, Transform), out);
}

/** Moves an entity by a distance in the world after the frame's world transforms, taking its descendants along. */
export function moveDrawn(world: World, row: Row, dx: number, dy: number, dz = 0): void {
  const parent = world.hierarchy.parentOf(row);
  const move = { ...createPose(), x: dx, y: dy, z: dz };
  if (parent !== undefined) removeParent(move, { ...drawnPose(world, parent), x: 0, y: 0, z: 0 });
  if (!Number.isFinite(move.x + move.y + move.z)) return;
  const { x, y, z } = world.columns(Transform);
  x[row] += move.x;
  y[row] += move.y;
  z[row] += move.z;
  recompose(world, row);
}

/** Brings the drawn poses of an entity and its descendants up to date with a change to its `Transform`. */
export function recompose(world: World, row: Row): void {
  for (const member of world.hierarchy.subtree(row)) compose(world, member);
}
