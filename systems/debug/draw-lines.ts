import { DebugLines, type DebugLine } from '../../components/debug/debug-lines.ts';
import { drawLists, type ViewDrawList } from '../../components/draw/draw-lists.ts';
import { DrawQuad } from '../../components/draw/draw-quad.ts';
import { defineResource } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { createImage } from '../../src/image/frame.ts';

/** One pixel, which the pose stretches from one end of a line to the other. */
const LineQuad = defineResource(
  'LineQuad',
  () => {
    const image = createImage(1, 1, undefined, 'line');
    return new DrawQuad({ image, anchor: [0, 0.5], filtering: 'nearest', snap: false, debug: true });
  },
  { saved: false },
);

/** Turns debug lines into quads one CSS pixel wide. */
export const drawLines = defineSystem({
  name: 'draw-lines',
  phase: 'draw',
  run(world) {
    const queue = world.resource(DebugLines);
    if (queue.lines.length === 0) return;
    const now = world.time.tick;
    for (const list of drawLists(world)) if (list.isSeen) addLines(list, queue.lines, now, world.resource(LineQuad));
    queue.lines = queue.lines.filter(({ tick }) => tick === now);
  },
});

function addLines(list: ViewDrawList, lines: readonly DebugLine[], now: number, quad: DrawQuad): void {
  const { pose } = quad;
  // A tilted camera foreshortens the ground, and a thinner line would fall between pixels.
  pose.scaleY = list.pixelSize / Math.max(0.25, Math.abs(list.view.toEye[10]));
  for (const { from, to, color, tick } of lines) {
    if (tick !== undefined && tick !== now) continue;
    const dx = to[0] - from[0];
    const dy = to[1] - from[1];
    pose.x = from[0];
    pose.y = from[1];
    pose.rotation = Math.atan2(dy, dx);
    pose.scaleX = Math.sqrt(dx * dx + dy * dy);
    quad.tint = color;
    list.add(quad);
  }
}
