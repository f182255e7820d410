import Matter from 'matter-js';
import { formOf, velocityOf } from '../../components/matter/internal/describe.ts';
import { MatterWorld, type MatterLink } from '../../components/matter/internal/matter-link.ts';
import { CollisionObject } from '../../components/physics/collision-object.ts';
import { Physics } from '../../components/physics/internal/physics-link.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { hasRealFormChanged, noteRealForm, type Twin } from '../../src/matter/twin.ts';
import { compound } from '../../src/physics/shapes.ts';

/** Takes up what a game has done through matter-js's own calls: bodies removed, scaled, weighted, or made static. */
export const matterChanges = defineSystem({
  name: 'matter-changes',
  phase: 'fixed',
  before: 'physics-sync',
  run(world) {
    const link = world.resource(MatterWorld);
    const present = link.engine.world.isModified ? new Set(Matter.Composite.allBodies(link.engine.world)) : undefined;
    for (const twin of link.twins.values()) {
      if (!twin.isIn || !world.alive(twin.entity)) continue;
      if (present?.has(twin.real) === false) world.despawn(twin.entity);
      else if (hasRealFormChanged(twin)) takeUpForm(world, link, twin);
    }
  },
});

function takeUpForm(world: World, link: MatterLink, twin: Twin): void {
  const { entity, real } = twin;
  const body = world.resource(Physics).flush().bodies.get(entity);
  if (!body) return;
  noteRealForm(twin);
  const { type, scaleX, scaleY } = body.form.settings;
  const form = formOf(real, [scaleX, scaleY]);
  // The entity stays where it is on the body, which is not always the centre of mass.
  const [x, y] = [body.form.centre[0] / scaleX, body.form.centre[1] / scaleY];
  const shape = x === 0 && y === 0 ? form.shape : compound([{ shape: form.shape, x, y }]);
  world.set(entity, CollisionObject, {
    ...form,
    ...(body.isStatic !== real.isStatic && velocityOf(real)),
    shape,
    centreOfMass: [x, y],
    type: type === 'kinematic' && form.type === 'static' ? type : form.type,
  });
  twin.isSource = true;
  link.syncOne(entity);
}
