import type { mat4 } from 'gl-matrix';
import type { Row } from '../../../src/ecs/entity.ts';
import { TICK } from '../../../src/ecs/time.ts';
import type { World } from '../../../src/ecs/world.ts';
import { matricesOf, type ModelAsset, type NodePose } from '../../../src/model/model-asset.ts';
import { blendPoses, laterIn, sampleClip } from '../../../src/model/sample-clip.ts';
import { ModelAnimation } from '../model.ts';

/** The pose of each of a model's nodes under the entity's clips, and each node's matrix within the model. */
export function poseNodes(
  world: World,
  row: Row,
  asset: ModelAsset,
): { poses: readonly NodePose[]; matrices: readonly mat4[] } {
  if (!world.has(row, ModelAnimation)) return { poses: asset.nodes, matrices: asset.rest };
  const { clip, time, rate, loop, playing, fade, fadeTime, lastClip, lastTime, lastLoop, clock } = world.get(
    row,
    ModelAnimation,
  );
  // A clip on the tick clock is shown as it will be part of the way to the next tick, so it is as smooth as the screen.
  const ahead = clock === 'tick' ? world.time.alpha * TICK : 0;
  const sample = (wanted: string, at: number, seconds: number, loops: boolean): NodePose[] => {
    const found = asset.clips.find(({ name }) => name === wanted);
    return sampleClip(asset, found, found && seconds > 0 ? laterIn(found, at, seconds, loops) : at);
  };
  const current = sample(clip, time, playing ? ahead * rate : 0, loop);
  const faded = fadeTime + ahead;
  const poses =
    faded < fade ? blendPoses(sample(lastClip, lastTime, ahead * rate, lastLoop), current, faded / fade) : current;
  return { poses, matrices: matricesOf(asset.nodes, poses) };
}
