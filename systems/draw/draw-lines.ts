import { DebugLines } from '../../components/debug-lines.ts';
import { FrameDrawList, Screen } from '../../components/screen.ts';
import { createImage } from '../../src/draw/frame.ts';
import { LAYER_SHIFT, MAX_LAYER, NEAREST, Quad, UNLIT } from '../../src/draw/quad.ts';
import { defineResource } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { packRgb, toByte } from '../../src/math/color.ts';

const LineImage = defineResource('LineImage', () => createImage(1, 1, undefined, 'line'));

/** Turns debug lines into quads one CSS pixel wide. */
export const drawLines = defineSystem({
  name: 'draw-lines',
  phase: 'draw',
  run(world) {
    const queue = world.resource(DebugLines);
    if (queue.lines.length === 0) return;
    const list = world.resource(FrameDrawList);
    const quad = new Quad();
    quad.flags = ((MAX_LAYER + 1) << LAYER_SHIFT) | UNLIT | NEAREST;
    quad.top = list.width / world.resource(Screen).width / 2;
    quad.bottom = -quad.top;
    const isOfLastTick = ({ tick }: { tick: number | undefined }): boolean => tick === world.time.tick;
    for (const line of queue.lines) {
      if (line.tick !== undefined && !isOfLastTick(line)) continue;
      const { from, to, color } = line;
      quad.x = from[0] - list.x;
      quad.y = from[1] - list.y;
      quad.rotation = Math.atan2(to[1] - from[1], to[0] - from[0]);
      quad.right = Math.hypot(to[0] - from[0], to[1] - from[1]);
      quad.rgb = packRgb(color);
      quad.alpha = toByte(color.a);
      list.quads.add(quad, world.resource(LineImage));
    }
    queue.lines = queue.lines.filter(isOfLastTick);
  },
});
