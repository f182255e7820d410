import { drawLine } from '../../components/debug/debug-lines.ts';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { Physics } from '../../components/physics/internal/physics-link.ts';
import { PhysicsDebug } from '../../components/physics/physics-debug.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { Vec2 } from '../../src/math/geometry.ts';
import type { BodyPart } from '../../src/physics/body.ts';
import { Point } from '../../src/physics/convex.ts';
import { partsNear } from '../../src/physics/queries.ts';

const COLORS = { static: '#aaa', dynamic: '#0f0', kinematic: '#48f', trigger: '#ff0' };
const ARC_STEPS = 12;
const NORMAL_LENGTH = 6;

/** Draws the shapes, joints and contacts in view, if there is a `PhysicsDebug`. */
export const drawPhysics = defineSystem({
  name: 'draw-physics',
  phase: 'draw',
  run(world) {
    const row = world.query(PhysicsDebug).first;
    if (row === undefined) return;
    const { shapes, contacts } = world.get(row, PhysicsDebug);
    const { grid, joints, tracker } = world.resource(Physics).flush().simulation;
    if (shapes) {
      const seen = world.resource(FrameDrawing).lists.filter(({ isSeen }) => isSeen);
      for (const part of new Set(seen.flatMap(({ bounds }) => [...partsNear(grid, bounds)]))) {
        const color = part.parent.isSleeping ? '#070' : COLORS[part.parent.type];
        const outline = outlineOf(part);
        outline.forEach((point, i) => drawLine(world, outline.at(i - 1) as Vec2, point, color));
      }
      for (const joint of joints) drawLine(world, ...joint.ends(), '#fff');
    }
    for (const contact of contacts ? tracker.contacts : []) {
      const { isSolid, isEnded, halfLength, normal } = contact;
      for (const offset of isSolid && !isEnded ? new Set([-halfLength, halfLength]) : []) {
        const { x, y } = contact.pointAt(offset, new Point());
        drawLine(world, [x, y], [x + normal.x * NORMAL_LENGTH, y + normal.y * NORMAL_LENGTH], '#f00');
      }
    }
  },
});

function outlineOf({ vertices, radius, parent }: BodyPart): Vec2[] {
  if (radius === 0) return vertices.map(({ x, y }) => [x, y]);
  const [start, end = start] = vertices;
  const heading = start === end ? parent.angle + Math.PI / 2 : Math.atan2(end.y - start.y, end.x - start.x);
  const arcs = [end, start].flatMap(({ x, y }, half) =>
    Array.from({ length: ARC_STEPS + 1 }, (_, i): Vec2 => {
      const angle = heading + Math.PI * (half - 0.5 + i / ARC_STEPS);
      return [x + Math.cos(angle) * radius, y + Math.sin(angle) * radius];
    }),
  );
  // A spoke shows how a circle has turned.
  return start === end ? [[start.x, start.y], ...arcs] : arcs;
}
