import { CharacterController } from '../../components/physics/character-controller.ts';
import { CharacterCrushed, type CharacterHit } from '../../components/physics/character-events.ts';
import { CollisionObject } from '../../components/physics/collision-object.ts';
import { Gravity } from '../../components/physics/gravity.ts';
import { Physics } from '../../components/physics/internal/physics-link.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { Vec2 } from '../../src/math/geometry.ts';
import { atan2 } from '../../src/math/trigonometry.ts';
import type { CharacterMover } from '../../src/physics/character-mover.ts';
import { findSweepers } from '../../src/physics/character-shoves.ts';

/** Moves characters, after platforms have moved and before dynamic bodies do. */
export const characterControllers = defineSystem({
  name: 'character-controllers',
  phase: 'fixed',
  run(world) {
    const link = world.resource(Physics).flush();
    const characters = world.query(CharacterController);
    if (characters.length === 0) return;
    const gravity = world.resource(Gravity);
    const { vx, vy } = world.columns(CollisionObject);
    const results = world.columns(CharacterController);
    // A character on a crate on a platform needs to know where the crate is about to go.
    link.simulation.driveKinematics();
    const sweepers = findSweepers(link.simulation, link.movable);
    for (const row of characters) {
      const body = link.bodies.get(world.entity(row));
      if (!body?.character || body.parts.length === 0) continue;
      body.motion.vx = vx[row];
      body.motion.vy = vy[row];
      const settings = world.get(row, CharacterController);
      const { mover, walk, crusher } = body.character.move(settings, [gravity.x, gravity.y], sweepers.get(body) ?? []);
      const { footing } = walk;
      link.pushPose(body);
      // Adding 0 turns -0 into 0.
      vx[row] = body.motion.vx += 0;
      vy[row] = body.motion.vy += 0;
      results.drift[row] = walk.drift + 0;
      results.grounded[row] = footing !== undefined;
      results.ground[row] = footing?.part.parent.entity;
      results.slope[row] = footing ? atan2(-footing.normalX, footing.normalY) + 0 : 0;
      results.landingSpeed[row] = walk.landingSpeed;
      results.onWall[row] = walk.onWall;
      results.wallSide[row] = walk.wallSide;
      results.onCeiling[row] = walk.onCeiling;
      results.hits[row] = hitsOf(mover);
      results.crushedBy[row] = crusher?.entity;
      if (crusher && settings.crushedBy === undefined)
        world.emit(CharacterCrushed, { character: body.entity, by: crusher.entity });
    }
  },
});

/** A surface that several of the tick's moves met is listed once. */
function hitsOf(mover: CharacterMover): CharacterHit[] {
  const hits: CharacterHit[] = [];
  for (const { part, x, y, normalX, normalY } of mover.hits) {
    const { entity } = part.parent;
    const { group } = part.surface;
    const normal = withoutNegativeZero(mover.toWorld(normalX, normalY));
    if (hits.some((hit) => hit.entity === entity && hit.normal[0] * normal[0] + hit.normal[1] * normal[1] > 0.999))
      continue;
    hits.push({ entity, group, position: withoutNegativeZero(mover.toWorld(x, y)), normal });
  }
  return hits;
}

function withoutNegativeZero([x, y]: Vec2): Vec2 {
  return [x + 0, y + 0];
}
