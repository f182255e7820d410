// Turns the text of a control into the asset, shape or entity that it stands for.
import { findByName } from '../../components/transform/game-object.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { Field } from '../../src/ecs/field.ts';
import { GloamError, refuse, show, suggest } from '../../src/errors.ts';
import type { Shape } from '../../src/physics/shape.ts';
import { box, capsule, circle, polygon, polyline } from '../../src/physics/shapes.ts';
import type { Game } from '../game.ts';

export type ReferenceKind = 'asset' | 'shape' | 'entity';

const SHAPES: Record<string, (...given: never[]) => Shape> = { box, circle, capsule, polygon, polyline };

function takes(field: Field, input: unknown): boolean {
  try {
    return field.parse(input) !== undefined;
  } catch {
    return false;
  }
}

export function referenceKindOf(field: Field): ReferenceKind | undefined {
  if (field.kind === 'entity') return 'entity';
  if (takes(field, box(1, 1)) && !takes(field, {})) return 'shape';
  return field.kind === 'asset' ? 'asset' : undefined;
}

/** Reads a call such as `box(16, 16)`, whose arguments are JSON. Nothing in the text is run. */
export function readShape(text: string): Shape {
  const [, name = '', list] = /^\s*(\w+)\(([^]*)\)\s*$/.exec(text) ?? [];
  const refuseText = (): never =>
    refuse('A shape', `a call of ${Object.keys(SHAPES).join(', ')} on numbers, such as circle(8)`, text);
  if (!Object.hasOwn(SHAPES, name)) refuseText();
  let given: never[];
  try {
    given = JSON.parse(`[${list}]`);
  } catch {
    return refuseText();
  }
  return SHAPES[name](...given);
}

/** Loads `path`, or `path#name` for the part of that name which the field takes, such as an atlas's frame. */
export async function loadReference({ assets }: Game, field: Field, text: string): Promise<unknown> {
  const [path, ...names] = text.split('#');
  const asset: object = await assets.load(path);
  if (names.length === 0) return asset;
  const wanted = names.join('#');
  const parts = [...assets.loader.index.partsOf(asset)]
    .filter(([, part]) => takes(field, part))
    .map(([name, part]) => ({ name: name.replace(/^\w+:/, ''), part }));
  const found = parts.find(({ name }) => name === wanted) ?? parts.find(({ name }) => name.startsWith(`${wanted}.`));
  if (found) return found.part;
  const hint = suggest(
    wanted,
    parts.map(({ name }) => name),
  );
  throw new GloamError('unknown-name', `${path} has nothing named ${show(wanted)} that is ${field.expected}.${hint}`);
}

export function findReference({ world }: Game, name: string): Entity {
  const entity = findByName(world, name);
  if (entity !== undefined) return entity;
  throw new GloamError('unknown-name', `The story has no game object named ${show(name)}.`);
}
