import { DebugLines, type DebugLine } from '../../components/debug/debug-lines.ts';
import { drawLists, type ViewDrawList } from '../../components/draw/draw-lists.ts';
import { DrawQuad } from '../../components/draw/draw-quad.ts';
import { FacingPlane } from '../../src/debug/facing-plane.ts';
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
  const { view } = list;
  // Seen in any other way than from straight above, a line is drawn where it appears on a plane that faces the camera.
  const plane = view.isPerspective || view.toEye[10] < 1 - 1e-12 ? new FacingPlane(view) : undefined;
  quad.billboard = plane ? 'full' : 'none';
  pose.scaleY = list.pixelSize * (plane?.scale ?? 1);
  for (const line of lines) {
    if (line.tick !== undefined && line.tick !== now) continue;
    const [from, to] = plane ? (plane.project(line.from, line.to) ?? []) : [line.from, line.to];
    if (!from || !to) continue;
    const dx = to[0] - from[0];
    const dy = to[1] - from[1];
    [pose.x, pose.y, pose.z] = plane ? plane.toWorld([from[0], from[1]]) : [from[0], from[1], view.z];
    pose.rotation = Math.atan2(dy, dx);
    pose.scaleX = Math.sqrt(dx * dx + dy * dy);
    quad.tint = line.color;
    list.add(quad);
  }
}
