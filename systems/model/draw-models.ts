import { mat4 } from 'gl-matrix';
import { inheritedColor } from '../../components/draw/inherited-color.ts';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { paintOf } from '../../components/material/material-constants.ts';
import { poseNodes } from '../../components/model/internal/node-poses.ts';
import { Model } from '../../components/model/model.ts';
import { drawnPose } from '../../components/transform/transform.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { multiplyColors } from '../../src/math/color.ts';
import { poseMatrix3d } from '../../src/math/pose.ts';
import type { ModelAsset } from '../../src/model/model-asset.ts';
import { ModelList } from '../../src/model/model-list.ts';

/** Poses each model, and puts its parts in the draw lists of the views that see them. */
export const drawModels = defineSystem({
  name: 'draw-models',
  phase: 'draw',
  run(world) {
    const { model, visible } = world.columns(Model);
    for (const row of world.query(Model).rows) if (model[row] && visible[row]) drawModel(world, row, model[row]);
  },
});

function drawModel(world: World, row: Row, asset: ModelAsset): void {
  const look = world.get(row, Model);
  const { scale, layer, lit, alpha } = look;
  const tint = inheritedColor(world, row, { ...look.tint, a: look.tint.a * alpha });
  const root = poseMatrix3d(drawnPose(world, row), []);
  mat4.scale(root, root, [scale, scale, scale]);
  const { poses, matrices: nodes } = poseNodes(world, row, asset);
  const solid = paintOf(world, row, 'model', { ...look, depth: 'cutout' });

  asset.nodes.forEach(({ parts, skin, morphNames }, index) => {
    const { morphs } = look;
    const posed = poses[index].weights;
    const weights = morphs
      ? morphNames.map((name, i) => (Object.hasOwn(morphs, name) ? morphs[name] : posed[i]))
      : posed;
    for (const { color, unlit, alphaCutoff, ...part } of parts) {
      // A skinned mesh goes where its joints are, whatever its own node's place.
      const own = Array.from({ length: part.triangles.matrixCount }, (_, i) =>
        skin && part.triangles.vertices.joints
          ? mat4.multiply([], nodes[skin.joints[i]], skin.inverseBinds[i])
          : nodes[index],
      );
      const inWorld = own.flatMap((matrix) => mat4.multiply([], root, matrix) as number[]);
      const blends = alphaCutoff === undefined || tint.a < 1;
      const paint = blends ? paintOf(world, row, 'model', { ...look, depth: 'translucent' }) : solid;
      const copy = {
        ...part,
        paint,
        layer,
        alphaCutoff,
        unlit: unlit || !lit,
        tint: multiplyColors(color, tint),
        matrices: [...inWorld],
        weights,
      };
      for (const list of world.resource(FrameDrawing).lists) {
        if (!list.isSeen && !look.castShadow) continue;
        for (let at = 12; at < inWorld.length; at += 16) {
          copy.matrices[at] = inWorld[at] - list.x;
          copy.matrices[at + 1] = inWorld[at + 1] - list.y;
        }
        (list.models ??= new ModelList(list.view)).add(copy);
      }
    }
  });
}
