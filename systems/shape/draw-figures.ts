import { FrameDrawing } from '../../components/draw/screen.ts';
import { Figure } from '../../components/shape/figure.ts';
import { FigurePacker } from '../../components/shape/internal/figure-packer.ts';
import { PatchBrush } from '../../components/shape/internal/patch-brush.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Adds the figures that touch each view to its draw list. */
export const drawFigures = defineSystem({
  name: 'draw-figures',
  phase: 'draw',
  run(world) {
    const { rows } = world.query(Figure);
    if (rows.length === 0) return;
    for (const list of world.resource(FrameDrawing).lists) {
      const packer = new FigurePacker(world, new PatchBrush(world, list));
      for (let i = 0; i < rows.length; i++) packer.pack(rows[i]);
    }
  },
});
