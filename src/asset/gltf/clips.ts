import type { Accessors } from '../../formats/gltf/accessors.ts';
import { itemAt, type GltfAnimation } from '../../formats/gltf/schema.ts';
import { invalid } from '../../formats/problems.ts';
import type { Clip, ModelNode, Track } from '../../model/model-asset.ts';

const TYPES = { translation: 'VEC3', rotation: 'VEC4', scale: 'VEC3', weights: 'SCALAR' } as const;

/** `places` gives where each of the file's nodes is among `nodes`. */
export function clipOf(
  name: string,
  { channels, samplers }: GltfAnimation,
  nodes: readonly ModelNode[],
  places: readonly number[],
  accessors: Accessors,
): Clip {
  const tracks = channels.flatMap(({ target, sampler }): Track[] => {
    // Extensions add targets of their own.
    if (target.node === undefined || !Object.hasOwn(TYPES, target.path)) return [];
    const property = target.path as Track['property'];
    const node = itemAt(places, target.node, 'node');
    const size = nodes[node][property].length;
    if (size === 0) return [];
    const { input, output, interpolation } = itemAt(samplers, sampler, 'sampler');
    const [times, values] = [accessors.read(input, 'SCALAR'), accessors.read(output, TYPES[property])];
    if (times.length === 0 || values.length !== times.length * size * (interpolation === 'CUBICSPLINE' ? 3 : 1))
      invalid('it has keys and values that do not match.');
    if (!times.every(Number.isFinite) || !values.every(Number.isFinite)) invalid('it has keys that are not numbers.');
    return [{ node, property, interpolation, times, values, size }];
  });
  return { name, tracks, duration: tracks.reduce((longest, { times }) => Math.max(longest, times.at(-1) ?? 0), 0) };
}
