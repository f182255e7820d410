import { Physics } from '../../components/physics/internal/physics-link.ts';
import { Joint, LinkedJoints, resolveJoint } from '../../components/physics/joint.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { JointSolver } from '../../src/physics/joint-solver.ts';

/** Keeps a joint in the simulation for each `Joint` whose two ends exist. */
export const joints = defineSystem({
  name: 'joints',
  phase: 'fixed',
  run(world) {
    const { simulation, bodies } = world.resource(Physics).flush();
    const { byEntity, ground } = world.resource(LinkedJoints);
    for (const [entity, { solver, isStale }] of byEntity) {
      if (isStale || !world.enabled(entity)) simulation.removeJoint(solver);
      if (isStale) byEntity.delete(entity);
    }
    const ends = world.columns(Joint);
    for (const row of world.query(Joint)) {
      const entity = world.entity(row);
      const known = byEntity.get(entity);
      if (known && simulation.joints.has(known.solver)) continue;
      const a = bodies.get(ends.a[row] ?? entity);
      const b = ends.b[row] === undefined ? ground : bodies.get(ends.b[row]);
      if (!a || !b || a === b) continue;
      const settings = known?.settings ?? resolveJoint(world.get(row, Joint), a, b, b === ground);
      const solver = new JointSolver(a, b, settings);
      simulation.addJoint(solver);
      byEntity.set(entity, { settings, solver, isStale: false });
    }
  },
});
