import { Physics } from '../../components/physics/internal/physics-link.ts';
import { Joint, LinkedJoints, placingOf, resolveJoint } from '../../components/physics/joint.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { BodyJoint } from '../../src/physics/joint.ts';

/** Keeps a joint in the simulation for each `Joint` whose two ends exist. */
export const joints = defineSystem({
  name: 'joints',
  phase: 'fixed',
  run(world) {
    const { simulation, bodies } = world.resource(Physics).flush();
    const { byEntity, ground } = world.resource(LinkedJoints);
    let settled = 0;
    byEntity.forEach((link, entity) => {
      if (link.solver && (link.change === 'removed' || !world.enabled(entity))) simulation.removeJoint(link.solver);
      if (link.solver?.holds === false) link.solver = undefined;
      if (link.change === 'removed') byEntity.delete(entity);
      else if (link.solver && link.change === 'none') settled++;
    });
    if (settled === world.query(Joint).length) return;
    const ends = world.columns(Joint);
    for (const row of world.query(Joint)) {
      const entity = world.entity(row);
      const known = byEntity.get(entity);
      if (known?.solver && known.change === 'none') continue;
      const a = bodies.get(ends.a[row] ?? entity);
      const b = ends.b[row] === undefined ? ground : bodies.get(ends.b[row]);
      let solver = known?.solver;
      // A joint between the same bodies keeps the forces that it carries, so a motor can be set on every tick.
      if (solver && (solver.parentA !== a || solver.parentB !== b || solver.settings.type !== ends.type[row])) {
        simulation.removeJoint(solver);
        solver = undefined;
      }
      if (!a?.parts.length || !b || a === b || (b !== ground && b.parts.length === 0)) continue;
      const values = world.get(row, Joint);
      const settings = resolveJoint(values, a, b, known);
      if (solver) simulation.changeJoint(solver, settings);
      else simulation.addJoint((solver = new BodyJoint(simulation.tables.joints, a, b, settings)));
      byEntity.set(entity, { settings, placing: placingOf(values), solver, change: 'none' });
    }
  },
});
