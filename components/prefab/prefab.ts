import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, type Inputs, type Part, type Schema, type Values } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { Field } from '../../src/ecs/field.ts';
import { defineOptions } from '../../src/ecs/options.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkFunction, checkList, GloamError, show } from '../../src/errors.ts';
import { Transform } from '../transform/transform.ts';

/** An entity to be spawned: its parts, and a nested list for each child. */
export type Tree = readonly (Part | Tree)[];

/** Gives a tree for some properties. Parts that follow them override the root's own, and trees become more children. */
export interface Prefab<S extends Schema> {
  (properties?: Inputs<S>, ...extras: Tree): Tree;
  /** Its properties, as a component has its fields. */
  readonly fields: Readonly<Record<string, Field>>;
}

/** Defines a kind of entity tree. Its properties are typed and checked as a component's fields are. */
export function definePrefab<S extends Schema>(
  name: string,
  properties: S,
  build: (properties: Values<S>) => Tree,
): Prefab<S> {
  checkFunction(`The build of prefab ${name}`, build);
  const check = defineOptions(name, properties);
  const prefab = (given?: Inputs<S>, ...extras: Tree): Tree => [
    ...checkList(`What prefab ${name} builds`, build(check(given))),
    ...extras,
  ];
  return Object.assign(prefab, { fields: defineComponent(name, properties).fields });
}

/** Spawns a tree, and gives its root. Listeners hear nothing until all of it exists, and if any part is refused, none stays. */
export function spawnTree(world: World, tree: Tree): Entity {
  checkWorld('spawnTree', world);
  if (!Array.isArray(tree))
    throw new GloamError(
      'invalid-argument',
      `A tree is a list of parts and trees, but got ${show(tree)}. Is a call missing?`,
    );
  let root: Entity | undefined;
  const spawn = (node: Tree, parent: Entity | undefined): void => {
    const children = node.filter((item) => Array.isArray(item)) as Tree[];
    const parts = node.filter((item) => !Array.isArray(item)) as Part[];
    const link = parent !== undefined ? [Transform({ parent })] : children.length > 0 ? [Transform()] : [];
    const entity = world.spawn(...parts, ...link);
    root ??= entity;
    for (const child of children) spawn(child, entity);
  };
  world.batch(() => {
    try {
      spawn(tree, undefined);
    } catch (error) {
      if (root !== undefined) world.despawn(root);
      throw error;
    }
  });
  return root as Entity;
}
