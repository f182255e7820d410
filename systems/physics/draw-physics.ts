import { drawLine } from '../../components/debug/debug-lines.ts';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { Physics } from '../../components/physics/internal/physics-link.ts';
import { PhysicsDebug } from '../../components/physics/physics-debug.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { Vec2 } from '../../src/math/geometry.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Body, BodyPart } from '../../src/physics/body.ts';
import type { PartContact } from '../../src/physics/contact.ts';
import { Point } from '../../src/physics/convex.ts';
import { JOINT_KINDS } from '../../src/physics/joint-settings.ts';
import type { BodyJoint } from '../../src/physics/joint.ts';
import { partsNear } from '../../src/physics/queries.ts';

const COLORS = { static: '#aaa', dynamic: '#0f0', kinematic: '#48f', trigger: '#ff0' };
const ARC_STEPS = 12;
const LIMIT_COLOR = '#f80';
/** In pixels. */
const MARK_SIZE = 6;
const LIMIT_SIZE = 12;

/** Draws the shapes, joints and contacts in view, if there is a `PhysicsDebug`. */
export const drawPhysics = defineSystem({
  name: 'draw-physics',
  phase: 'draw',
  run(world) {
    const row = world.query(PhysicsDebug).first;
    if (row === undefined) return;
    const { shapes, contacts } = world.get(row, PhysicsDebug);
    const { grid, joints } = world.resource(Physics).flush().simulation;
    const seen = world.resource(FrameDrawing).lists.filter(({ isSeen }) => isSeen);
    const parts = [...new Set(seen.flatMap(({ bounds }) => partsNear(grid, bounds)))].sort((a, b) => a.id - b.id);
    if (shapes) {
      for (const part of parts) drawPart(world, part);
      for (const joint of joints) drawJoint(world, joint);
    }
    if (!contacts) return;
    for (const body of new Set(parts.map(({ parent }) => parent)))
      for (const contact of body.contacts) if (contact.isSolid && isDrawnBy(contact, body)) drawContact(world, contact);
  },
});

/** Each contact is drawn once, by the body that its points go with. */
function isDrawnBy({ parentA, parentB }: PartContact, body: Body): boolean {
  return body === (parentB.isStatic ? parentA : parentB);
}

function drawPath(world: World, points: readonly Vec2[], color: string): void {
  for (let i = 1; i < points.length; i++) drawLine(world, points[i - 1], points[i], color);
}

/** The point at a distance from another, in a direction. */
function toward([x, y]: Vec2, angle: number, distance: number): Vec2 {
  return [x + Math.cos(angle) * distance, y + Math.sin(angle) * distance];
}

function drawPart(world: World, part: BodyPart): void {
  const { parent, surface, position } = part;
  const color = surface.isTrigger ? COLORS.trigger : parent.isSleeping ? '#070' : COLORS[parent.type];
  const outline = outlineOf(part);
  drawPath(world, [outline[outline.length - 1], ...outline], color);
  if (surface.surfaceSpeed !== 0) {
    // An arrowhead shows which way the top of a conveyor runs.
    const back = parent.angle + (surface.surfaceSpeed > 0 ? Math.PI : 0);
    const tip: Vec2 = [position.x, position.y];
    drawPath(world, [toward(tip, back - 0.6, MARK_SIZE), tip, toward(tip, back + 0.6, MARK_SIZE)], color);
  }
  if (parent.form.settings.centreOfMass && part === parent.parts[0]) {
    const centre: Vec2 = [parent.position.x, parent.position.y];
    for (const angle of [parent.angle, parent.angle + Math.PI / 2])
      drawLine(world, toward(centre, angle, -MARK_SIZE / 2), toward(centre, angle, MARK_SIZE / 2), color);
  }
}

/** A line between its anchors, with its limits in orange: a slider's or a wheel's track, or the arc that a hinge may turn in. */
function drawJoint(world: World, joint: BodyJoint): void {
  const { type, lower, upper, angle } = joint.settings;
  const [endA, endB] = joint.ends();
  drawLine(world, endA, endB, '#fff');
  const { tie } = JOINT_KINDS[type];
  if (tie === 'rail') {
    const [x, y] = joint.worldAxis();
    const travel = (endA[0] - endB[0]) * x + (endA[1] - endB[1]) * y;
    const reach = [lower ?? Math.min(travel, 0) - LIMIT_SIZE, upper ?? Math.max(travel, 0) + LIMIT_SIZE];
    const track = reach.map((distance): Vec2 => [endB[0] + x * distance, endB[1] + y * distance]);
    drawPath(world, track, LIMIT_COLOR);
  } else if (tie === 'pin' && (lower ?? upper) !== undefined) {
    const zero = joint.parentB.angle + angle;
    const from = lower ?? (upper as number) - Math.PI;
    const span = Math.min(2 * Math.PI, (upper ?? from + Math.PI) - from);
    const arc = Array.from({ length: ARC_STEPS + 1 }, (_, i) =>
      toward(endB, zero + from + (span * i) / ARC_STEPS, LIMIT_SIZE),
    );
    drawPath(world, [endB, ...arc, endB], LIMIT_COLOR);
    drawLine(world, endA, toward(endA, joint.parentA.angle, LIMIT_SIZE), '#fff');
  }
}

function drawContact(world: World, contact: PartContact): void {
  const { normalX, normalY } = contact;
  for (const offset of contact.nearEnds) {
    const { x, y } = contact.pointAt(offset, new Point());
    drawLine(world, [x, y], [x + normalX * MARK_SIZE, y + normalY * MARK_SIZE], '#f00');
  }
}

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
