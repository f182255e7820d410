// Changes the entities that were made from a story's subject, while its game runs.
import type { Tree } from '../../components/prefab/prefab.ts';
import type { Component, Part } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { isNear } from '../testing/is-near.ts';

type Subject = Part | Tree;

/** A subject whose parts are known wherever the story spawns or adds them. */
export interface FollowedSubject<Given extends Subject> {
  readonly subject: Given;
  /** Sets what differs in a newer subject. If that has other parts or children, it changes nothing and gives false. */
  update(next: Subject): boolean;
}

const isTree = (subject: Subject): subject is Tree => Array.isArray(subject);
const partsOf = (subject: Subject): Part[] => (isTree(subject) ? subject.flatMap(partsOf) : [subject]);
const copyOf = (subject: Subject): Subject => (isTree(subject) ? subject.map(copyOf) : { ...subject });
const outlineOf = (subject: Subject): string =>
  isTree(subject) ? `[${subject.map(outlineOf).join()}]` : subject.component.name;

export function followParts<Given extends Subject>(world: World, given: Given): FollowedSubject<Given> {
  // A prefab may share a part with other code, and a copy is this story's alone.
  const subject = copyOf(given) as Given;
  const holders = new Map(partsOf(subject).map((part) => [part, new Set<Entity>()]));
  // No hook tells which part a component came from, so the story's own world reports it.
  const [spawn, add] = [world.spawn.bind(world), world.add.bind(world)];
  world.spawn = (...parts) => {
    const entity = spawn(...parts);
    for (const part of parts) holders.get(part)?.add(entity);
    return entity;
  };
  world.add = (target, part) => {
    const entity = world.entity(target);
    add(target, part);
    holders.get(part)?.add(entity);
  };

  const update = (next: Subject): boolean => {
    if (outlineOf(next) !== outlineOf(subject)) return false;
    const newer = partsOf(next);
    [...holders].forEach(([part, entities], i) => {
      const component = part.component as Component;
      const { values } = newer[i];
      const changes = Object.keys({ ...part.values, ...values })
        .filter((name) => !isNear(part.values[name], values[name], 0))
        .map((name) => [name, name in values ? values[name] : component.fields[name].initial]);
      // What the story spawns from the part later has the new values too.
      Object.assign(part, { values });
      if (changes.length === 0) return;
      for (const entity of entities)
        if (world.has(entity, component)) world.set(entity, component, Object.fromEntries(changes));
    });
    return true;
  };
  return { subject, update };
}
