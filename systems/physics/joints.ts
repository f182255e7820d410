import { Joint, type JointValues } from '../../components/joint.ts';
import { Physics } from '../../components/physics-link.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { Vec2 } from '../../src/math/geometry.ts';
import { createPose, toLocalPoint } from '../../src/math/pose.ts';
import { Body } from '../../src/physics/body.ts';
import { JointSolver, type JointSettings } from '../../src/physics/joint-solver.ts';

/** The settings outlive the solver, so that a joint which is disabled for a while keeps its defaults. */
export interface Made {
  readonly settings: JointSettings;
  solver: JointSolver;
  isStale: boolean;
}

export const MadeJoints = defineLocal('MadeJoints', (world) => {
  const made = new Map<Entity, Made>();
  const markStale = (entity: Entity): void => void Object.assign(made.get(entity) ?? {}, { isStale: true });
  world.onSet(Joint, markStale);
  world.onRemove(Joint, markStale);
  return { made, ground: new Body(0 as Entity) };
});

/** Keeps a joint in the simulation for each `Joint` whose two ends exist. */
export const joints = defineSystem({
  name: 'joints',
  phase: 'fixed',
  run(world) {
    const { simulation, bodies } = world.resource(Physics).flush();
    const { made, ground } = world.resource(MadeJoints);
    for (const [entity, { solver, isStale }] of made) {
      if (isStale || !world.enabled(entity)) simulation.removeJoint(solver);
      if (isStale) made.delete(entity);
    }
    const ends = world.columns(Joint);
    for (const row of world.query(Joint)) {
      const entity = world.entity(row);
      const known = made.get(entity);
      if (known && simulation.joints.has(known.solver)) continue;
      const a = bodies.get(ends.a[row] ?? entity);
      const b = ends.b[row] === undefined ? ground : bodies.get(ends.b[row]);
      if (!a || !b || a === b) continue;
      const settings = known?.settings ?? resolve(world.get(row, Joint), a, b, b === ground);
      const solver = new JointSolver(a, b, settings);
      simulation.addJoint(solver);
      made.set(entity, { settings, solver, isStale: false });
    }
  },
});

/** Fills in what was left out from where the bodies are now. */
function resolve(values: JointValues, a: Body, b: Body, isToWorld: boolean): JointSettings {
  const endA = a.toWorld(values.anchorA);
  const isPinned = isToWorld || values.type === 'hinge' || values.type === 'weld';
  const [x, y] = b.origin;
  const anchorB: Vec2 =
    values.anchorB ?? (isPinned ? toLocalPoint({ ...createPose(), x, y, rotation: b.angle }, endA) : [0, 0]);
  const endB = b.toWorld(anchorB);
  return {
    ...values,
    anchorB,
    length: values.length ?? Math.hypot(endA[0] - endB[0], endA[1] - endB[1]),
    angle: a.angle - b.angle,
  };
}
