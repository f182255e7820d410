import Matter from 'matter-js';
import { drawLine } from '../../components/debug/debug-lines.ts';
import { MatterWorld } from '../../components/matter/internal/matter-link.ts';
import { PhysicsDebug } from '../../components/physics/physics-debug.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { fromMatter } from '../../src/matter/units.ts';

/** Draws the constraints that a game has given to matter-js itself, if there is a `PhysicsDebug`. */
export const drawConstraints = defineSystem({
  name: 'draw-constraints',
  phase: 'draw',
  before: 'draw-physics',
  run(world) {
    const row = world.query(PhysicsDebug).first;
    if (row === undefined || !world.get(row, PhysicsDebug).shapes) return;
    const { engine, ties } = world.resource(MatterWorld);
    const ofJoints = new Set([...ties.values()].flat());
    for (const constraint of Matter.Composite.allConstraints(engine.world)) {
      if (ofJoints.has(constraint)) continue;
      const [from, to] = [Matter.Constraint.pointAWorld(constraint), Matter.Constraint.pointBWorld(constraint)];
      if (Number.isFinite(from.x + from.y + to.x + to.y)) drawLine(world, fromMatter(from), fromMatter(to), '#fff');
    }
  },
});
