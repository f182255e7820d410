import { DEBUG_PAINT, DebugLines, type DebugLine } from '../../components/debug/debug-lines.ts';
import { FrameDrawing } from '../../components/draw/screen.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import { DEBUG_LAYER, LAYER_SHIFT, NEAREST, Quad, UNLIT } from '../../src/draw/quad.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { createImage, type Frame } from '../../src/image/frame.ts';
import { packRgb, toByte } from '../../src/math/color.ts';

const LineImage = defineLocal('LineImage', () => createImage(1, 1, undefined, 'line'));

/** Turns debug lines into quads one CSS pixel wide. */
export const drawLines = defineSystem({
  name: 'draw-lines',
  phase: 'draw',
  run(world) {
    const queue = world.resource(DebugLines);
    if (queue.lines.length === 0) return;
    const lines = queue.lines.filter(({ tick }) => tick === undefined || tick === world.time.tick);
    for (const list of world.resource(FrameDrawing).lists)
      if (list.isSeen) addLines(list, lines, world.resource(LineImage));
    queue.lines = lines.filter(({ tick }) => tick !== undefined);
  },
});

function addLines(list: DrawList, lines: readonly DebugLine[], image: Frame): void {
  const quad = new Quad();
  quad.flags = (DEBUG_LAYER << LAYER_SHIFT) | UNLIT | NEAREST;
  // A tilted camera foreshortens the ground, and a thinner line would fall between pixels.
  quad.top = list.pixelSize / 2 / Math.max(0.25, Math.abs(list.view.toEye[10]));
  quad.bottom = -quad.top;
  list.quads.paint = DEBUG_PAINT;
  for (const { from, to, color } of lines) {
    quad.x = from[0] - list.x;
    quad.y = from[1] - list.y;
    quad.rotation = Math.atan2(to[1] - from[1], to[0] - from[0]);
    quad.right = Math.hypot(to[0] - from[0], to[1] - from[1]);
    quad.rgb = packRgb(color);
    quad.alpha = toByte(color.a);
    list.quads.add(quad, image);
  }
}
