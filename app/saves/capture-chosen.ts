import { GameObject } from '../../components/transform/game-object.ts';
import { Transform, worldPose } from '../../components/transform/transform.ts';
import type { AnyComponent, Component } from '../../src/ecs/component.ts';
import { rowOf, type Entity } from '../../src/ecs/entity.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Encoded } from '../../src/snapshot/graph.ts';
import type { CaptureOptions } from '../snapshot/capture.ts';
import { saveComponents, type SavedComponents } from '../snapshot/entities.ts';
import { saveResources, type SavedResource } from '../snapshot/resources.ts';
import type { SaveChoice } from './choice.ts';
import { startGraph, type SavedGraph } from './graphs.ts';

/** An entity as it was saved, with its `GameObject`'s name or ''. */
export type Named = [entity: Entity, name: string];

/** Chosen parts of a world as JSON. */
export interface ChosenCapture extends SavedGraph, SavedComponents {
  /** The components that made an entity one to save. */
  readonly markers: string[];
  /** The components that were saved, unless all were. */
  readonly components?: string[];
  /** The saved entities, each after its ancestors and its elder siblings. */
  readonly members: Named[];
  /** The living entities that members refer to, but that were not saved. */
  readonly outsiders: Named[];
  /** A map from each member whose parent is an outsider to its pose in the world. */
  readonly poses: Encoded;
  readonly resources: SavedResource[];
}

export function nameOf(world: World, entity: Entity): string {
  return world.has(entity, GameObject) ? world.get(entity, GameObject).name : '';
}

/** The entities, enabled or not, that have any of some components. */
export function findMarked(world: World, markers: readonly AnyComponent[]): Entity[] {
  const rows = new Set(markers.flatMap((marker) => world.query(marker, includeDisabled).rows));
  return [...rows].sort((a, b) => a - b).map((row) => world.entity(row));
}

export function referenceFields({ fields }: AnyComponent): string[] {
  return Object.keys(fields).filter((key) => fields[key].kind === 'entity');
}

/** Sends what it must leave out to `refuse`. */
export function captureChosen(
  world: World,
  only: SaveChoice,
  options: CaptureOptions,
  refuse: (problem: string) => void,
): ChosenCapture {
  const markers = only.entities ?? only.components ?? [];
  const chosen = only.components && new Set([...markers, ...only.components]);
  const isChosen = (component: AnyComponent): boolean => chosen?.has(component) ?? true;
  const members = inFamilyOrder(world, findMarked(world, markers));

  const outsiders = new Set<Entity>();
  const poses = new Map<Entity, object>();
  for (const member of members) {
    for (const component of world.components(member).filter(isChosen)) {
      for (const key of referenceFields(component)) {
        const target = world.ownColumns(component as Component)[key][rowOf(member)] as Entity;
        if (!world.alive(target) || members.has(target)) continue;
        outsiders.add(target);
        if (component === Transform) poses.set(member, worldPose(world, member));
      }
    }
  }

  const encoder = startGraph(world, options, refuse);
  const named = (entity: Entity): Named => [entity, nameOf(world, entity)];
  const resources = new Map(only.resources?.map((resource) => [resource, world.resource(resource)]));
  return {
    revision: options.migrations?.length ?? 0,
    markers: markers.map(({ name }) => name),
    components: chosen && Array.from(chosen, ({ name }) => name),
    members: Array.from(members, named),
    outsiders: Array.from(outsiders, named),
    ...saveComponents(world, encoder, Array.from(members, rowOf), isChosen),
    poses: encoder.encode(poses, () => 'A pose'),
    resources: saveResources(world, encoder, refuse, resources),
    graph: encoder.graph,
  };
}

function inFamilyOrder(world: World, entities: readonly Entity[]): Set<Entity> {
  const all = new Set(entities);
  const roots = entities.filter((entity) => world.hierarchy.parentOf(rowOf(entity)) === undefined);
  const children = world.hierarchy.links().children.map((row) => world.entity(row));
  return new Set([...roots, ...children.filter((child) => all.has(child))]);
}
