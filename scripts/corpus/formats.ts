import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { inspect } from '../../cli/commands/inspect.ts';
import { filesIn, type Check } from './jobs.ts';

/** Reads models, skeletons and fonts as `gloam inspect` does, and compares that with counts from the files' own text. */
export async function checkFormats(corpus: string, converted: readonly string[], check: Check): Promise<void> {
  const matching = (pattern: RegExp): string[] =>
    filesIn(corpus)
      .filter((path) => pattern.test(path))
      .map((path) => join(corpus, path));
  const each = async (paths: string[], compare: (found: never, bytes: Buffer) => string): Promise<void> => {
    for (const path of paths)
      await check(relative(corpus, path), async () => compare((await inspect(path)) as never, readFileSync(path)));
  };
  await each([...matching(/^model\/.*\.(gltf|glb)$/), ...converted], compareModel);
  await each(matching(/^spine\/.*\.json$/), compareSkeleton);
  await each(matching(/^font\/.*\.fnt$/), compareFont);
}

interface Gltf {
  accessors: { count: number; max: number[] }[];
  meshes: { primitives: { indices?: number; attributes: { POSITION: number } }[] }[];
  nodes: { mesh?: number }[];
  animations?: { samplers: { input: number }[] }[];
}

function compareModel(found: { nodes: { triangles: number }[]; clips: { duration: number }[] }, bytes: Buffer): string {
  const text = bytes.toString('latin1', 0, 4) === 'glTF' ? bytes.subarray(20, 20 + bytes.readUInt32LE(12)) : bytes;
  const { accessors, meshes, nodes, animations = [] }: Gltf = JSON.parse(text.toString());
  const corners = nodes
    .flatMap(({ mesh }) => (mesh === undefined ? [] : meshes[mesh].primitives))
    .reduce((sum, { indices, attributes }) => sum + accessors[indices ?? attributes.POSITION].count, 0);
  const triangles = found.nodes.reduce((sum, node) => sum + node.triangles, 0);
  const durations = animations.map(({ samplers }) => Math.max(...samplers.map(({ input }) => accessors[input].max[0])));
  assert.equal(triangles, corners / 3, `it has ${triangles} triangles, not ${corners / 3}`);
  assert.deepEqual(
    found.clips.map(({ duration }) => duration.toFixed(4)),
    durations.map((duration) => duration.toFixed(4)),
    'the clips differ',
  );
  return `${triangles} triangles, ${durations.length} clips`;
}

function compareSkeleton(found: { bones: number; animations: string[] }, bytes: Buffer): string {
  const { bones, animations } = JSON.parse(bytes.toString());
  assert.deepEqual(
    [found.bones, found.animations],
    [bones.length, Object.keys(animations)],
    'the bones or animations differ',
  );
  return `${found.bones} bones, ${found.animations.length} animations`;
}

function compareFont(found: { letters: string }, bytes: Buffer): string {
  const ids = Array.from(bytes.toString().matchAll(/\bchar\s+id="?(\d+)/g), ([, id]) => Number(id));
  const letters = [...new Set(ids.map((id) => String.fromCodePoint(id)))].sort();
  assert.equal(found.letters, letters.join(''), 'the letters differ');
  return `${letters.length} letters`;
}
