import type { mat4 } from 'gl-matrix';
import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { matricesOf, type Clip, type ModelAsset, type NodePose } from '../../../src/model/model-asset.ts';
import { blendPoses, sampleClip } from '../../../src/model/sample-clip.ts';
import { ModelAnimation } from '../model.ts';

/** The pose of each of a model's nodes under the entity's clips, and each node's matrix within the model. */
export function poseNodes(
  world: World,
  row: Row,
  asset: ModelAsset,
): { poses: readonly NodePose[]; matrices: readonly mat4[] } {
  if (!world.has(row, ModelAnimation)) return { poses: asset.nodes, matrices: asset.rest };
  const { clip, time, fade, fadeTime, lastClip, lastTime } = world.get(row, ModelAnimation);
  const named = (wanted: string): Clip | undefined => asset.clips.find(({ name }) => name === wanted);
  const current = sampleClip(asset, named(clip), time);
  const poses =
    fadeTime < fade ? blendPoses(sampleClip(asset, named(lastClip), lastTime), current, fadeTime / fade) : current;
  return { poses, matrices: matricesOf(asset.nodes, poses) };
}
