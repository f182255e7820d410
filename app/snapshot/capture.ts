import { Assets } from '../../components/asset/assets.ts';
import type { Resource } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { Encoder, type Blanks, type Encoded, type Graph } from '../../src/snapshot/graph.ts';
import { Migrator, type Migration } from '../../src/snapshot/migrations.ts';
import { saveEntities, type SavedEntities } from './entities.ts';
import { saveResources, type SavedResource } from './resources.ts';
import { classesOf, sectionsOf } from './sections.ts';
import { Vocabulary } from './vocabulary.ts';

/** A world as JSON. */
export interface Capture {
  /** How many migrations the game had. */
  readonly revision: number;
  readonly assets: string[];
  readonly entities: SavedEntities;
  readonly resources: SavedResource[];
  readonly sections: Record<string, Encoded>;
  readonly graph: Graph;
}

export interface CaptureOptions {
  readonly definitions?: object;
  readonly migrations?: readonly Migration[];
  /** Where a copy that stays in memory keeps what has no stored form. */
  readonly held?: object[];
  /** Resources that a restore leaves as they are, though the capture lacks them. */
  readonly kept?: readonly Resource<unknown>[];
}

/** Sends what it must leave out to `refuse`. */
export function capture(world: World, options: CaptureOptions, refuse: (problem: string) => void): Capture {
  const { definitions = {}, migrations, held } = options;
  const vocabulary = new Vocabulary(world, definitions, new Migrator([], 0), held);
  const encoder = createEncoder(vocabulary, classesOf(world), refuse);
  const context = {
    keepsClosures: held !== undefined,
    knows: (value: object) => vocabulary.knows(value),
    canSave(value: unknown) {
      let can = true;
      new Encoder(vocabulary.kinds, {}, () => (can = false)).encode(value, () => '');
      return can;
    },
    refuse,
  };
  const entities = saveEntities(world, encoder);
  const resources = saveResources(world, encoder, refuse);
  const sections = Array.from(sectionsOf(world), ([name, section]) => [
    name,
    encoder.encode(section.save(world, context), () => `The state of ${name}`),
  ]);
  return {
    revision: migrations?.length ?? 0,
    assets: world.resource(Assets).paths(),
    entities,
    resources,
    sections: Object.fromEntries(sections),
    graph: encoder.graph,
  };
}

export function createEncoder({ kinds }: Vocabulary, blanks: Blanks, refuse: (problem: string) => void): Encoder {
  return new Encoder(kinds, blanks, (value, where) => refuse(`${where}, which holds ${describe(value)}`));
}

function describe(value: unknown): string {
  if (typeof value !== 'object') return `a ${typeof value}`;
  const { name, constructor } = value as { name?: unknown; constructor: { name: string } };
  return `${typeof name === 'string' ? `"${name}", ` : ''}a ${constructor.name} that was made in code`;
}
