import { quat, vec3 } from 'gl-matrix';
import { lerp } from '../math/geometry.ts';
import { slerp } from '../math/quaternion.ts';
import type { Clip, ModelAsset, NodePose, Track } from './model-asset.ts';

/** Every node's pose at some time of a clip. With no clip, they are at rest. */
export function sampleClip({ nodes }: ModelAsset, clip: Clip | undefined, time: number): NodePose[] {
  const poses = nodes.map(({ translation, rotation, scale, weights }) => ({ translation, rotation, scale, weights }));
  for (const track of clip?.tracks ?? []) poses[track.node][track.property] = sampleTrack(track, time);
  return poses;
}

/** The time of a clip, some seconds after another. */
export function laterIn({ duration }: Clip, time: number, seconds: number, loops: boolean): number {
  return loops && duration > 0 ? (time + seconds) % duration : Math.min(time + seconds, duration);
}

export function blendPoses(from: readonly NodePose[], to: readonly NodePose[], share: number): NodePose[] {
  return to.map(({ translation, rotation, scale, weights }, i) => ({
    translation: vec3.lerp([], from[i].translation, translation, share),
    rotation: slerp(from[i].rotation, rotation, share),
    scale: vec3.lerp([], from[i].scale, scale, share),
    weights: weights.map((weight, target) => lerp(from[i].weights[target], weight, share)),
  }));
}

function sampleTrack({ times, values, size, interpolation, property }: Track, time: number): number[] {
  const isCubic = interpolation === 'CUBICSPLINE';
  const entry = (index: number): number[] => Array.from({ length: size }, (_, i) => values[index * size + i]);
  const valueAt = (key: number): number[] => entry(isCubic ? key * 3 + 1 : key);
  const key = times.findLastIndex((start) => start <= time);
  if (key < 0 || key === times.length - 1 || interpolation === 'STEP') return valueAt(Math.max(key, 0));
  const span = times[key + 1] - times[key];
  const t = (time - times[key]) / span;
  const [from, to] = [valueAt(key), valueAt(key + 1)];
  if (!isCubic) return property === 'rotation' ? slerp(from, to, t) : from.map((part, i) => lerp(part, to[i], t));
  const [leaving, arriving] = [entry(key * 3 + 2), entry(key * 3 + 3)];
  const curved = from.map(
    (part, i) => lerp(part, to[i], t * t * (3 - 2 * t)) + span * t * (1 - t) * ((1 - t) * leaving[i] - t * arriving[i]),
  );
  return property === 'rotation' ? (quat.normalize([], curved) as number[]) : curved;
}
