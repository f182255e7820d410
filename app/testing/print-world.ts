import { Transform } from '../../components/transform/transform.ts';
import type { AnyComponent, Component } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import { World } from '../../src/ecs/world.ts';
import { isCollection } from '../../src/snapshot/graph.ts';
import { describeValue, nameEntity } from '../describe-value.ts';
import { Game } from '../game.ts';
import { isNear } from './is-near.ts';
import { checkSubject } from './subject.ts';

/** A printed world rounds its numbers to this many decimals, so that a last bit changes no stored snapshot. */
const DECIMALS = 3;

/** A component on one line, with the fields that are not at their defaults, and those in `also`. */
export function printComponent(
  world: World,
  entity: Entity | Row,
  component: AnyComponent,
  { also = [] as readonly string[], omit = '', decimals = Infinity } = {},
): string {
  const tolerance = 0.5 * 10 ** -decimals;
  const fields = Object.entries(world.get(entity, component as Component))
    .filter(
      ([key, value]) =>
        also.includes(key) || (key !== omit && !isNear(value, component.fields[key].initial, tolerance)),
    )
    .map(([key, value]) => `${key}: ${describeValue(world, value, component.fields[key], { decimals })}`);
  return component.name + (fields.length > 0 ? ` { ${fields.join(', ')} }` : '');
}

/** The indent shows each entity's parent. */
function printTree(world: World, row: Row): string[] {
  const components = world.components(row).sort((a, b) => (a.name < b.name ? -1 : 1));
  const inner = [
    ...components.map((one) =>
      printComponent(world, row, one, { decimals: DECIMALS, omit: one === Transform ? 'parent' : '' }),
    ),
    ...[...world.hierarchy.childrenOf(row)].flatMap((child) => printTree(world, child)),
  ];
  return [nameEntity(world, row), ...inner.map((line) => `  ${line}`)];
}

/** A resource is made on first use, so one that is as it began is left out. Only a plain object's start is known. */
function printResources(world: World): string[] {
  const describe = (value: unknown): string => {
    const hasFields = typeof value === 'object' && value !== null && !isCollection(value);
    return describeValue(world, hasFields ? { ...value } : value, undefined, { decimals: DECIMALS });
  };
  return [...world.resources]
    .filter(([resource, value]) => resource.saved && describe(value) !== describe(world.defaultsOf(resource)))
    .map(([{ name }, value]) => `resource ${name} ${describe(value)}`)
    .sort();
}

/** A world as text: its tick, the resources that have changed, and its entities as a tree, with the fields that have. */
export function printWorld(subject: Game | World): string {
  const { world } = checkSubject('printWorld', subject);
  const roots = world.query(includeDisabled).rows.filter((row) => world.hierarchy.parentOf(row) === undefined);
  const lines = [...printResources(world), ...roots.sort((a, b) => a - b).flatMap((row) => printTree(world, row))];
  return [`World at tick ${world.time.tick}`, ...lines].join('\n  ');
}

/** For `expect.addSnapshotSerializer`. With it, `toMatchSnapshot` stores a game or a world as `printWorld` gives it. */
export const worldSerializer = {
  /** Whether a value is a game or a world. */
  test: (value: unknown): boolean => value instanceof World || value instanceof Game,
  /** Its text. */
  serialize: (value: unknown, _config?: unknown, indent = ''): string =>
    printWorld(value as World).replaceAll('\n', `\n${indent}`),
};
