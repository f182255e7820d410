import { FrameDrawList } from '../../components/screen.ts';
import { buildBatches } from '../../src/draw/batches.ts';
import { AT_VIEW_CENTRE } from '../../src/draw/draw-list.ts';
import { countBehind, QuadSorter } from '../../src/draw/quad-sorter.ts';
import { defineResource } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';

const Sorter = defineResource('QuadSorter', () => new QuadSorter());

/** Sorts the frame's quads, slots the meshes in among them, and makes the draw calls. */
export const finishDrawing = defineSystem({
  name: 'finish-drawing',
  phase: 'draw',
  place: 'last',
  run(world) {
    const { quads, meshes, commands } = world.resource(FrameDrawList);
    world.resource(Sorter).sort(quads);
    let drawn = 0;
    const drawQuadsUpTo = (end: number): void => {
      for (const batch of buildBatches(quads, drawn, end)) commands.push({ quads, batch, pose: AT_VIEW_CENTRE });
      drawn = end;
    };
    for (const mesh of meshes.sort((a, b) => a.layer - b.layer || a.pose.z - b.pose.z)) {
      drawQuadsUpTo(countBehind(quads, mesh.layer, mesh.pose.z));
      for (const batch of mesh.batches) commands.push({ quads: mesh.quads, batch, pose: mesh.pose });
    }
    drawQuadsUpTo(quads.count);
  },
});
