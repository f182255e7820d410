import { FrameDrawing } from '../../components/draw/screen.ts';
import { PatchBrush } from '../../components/shape/internal/patch-brush.ts';
import { ropePacker } from '../../components/trail/internal/rope-packer.ts';
import { trailPacker } from '../../components/trail/internal/trail-packer.ts';
import { Rope } from '../../components/trail/rope.ts';
import { Trail } from '../../components/trail/trail.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Adds the trails and ropes that touch each view to its draw list. */
export const drawRibbons = defineSystem({
  name: 'draw-ribbons',
  phase: 'draw',
  run(world) {
    const trails = world.query(Trail).rows;
    const ropes = world.query(Rope).rows;
    if (trails.length + ropes.length === 0) return;
    for (const list of world.resource(FrameDrawing).lists) {
      const brush = new PatchBrush(world, list);
      if (trails.length > 0) trails.forEach(trailPacker(world, brush));
      if (ropes.length > 0) ropes.forEach(ropePacker(world, brush));
    }
  },
});
