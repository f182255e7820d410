import { CharacterController } from '../../components/physics/character-controller.ts';
import { CollisionObject } from '../../components/physics/collision-object.ts';
import { Gravity } from '../../components/physics/gravity.ts';
import { Physics } from '../../components/physics/internal/physics-link.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { atan2 } from '../../src/math/trigonometry.ts';

/** Moves characters, after platforms have moved and before dynamic bodies do. */
export const characterControllers = defineSystem({
  name: 'character-controllers',
  phase: 'fixed',
  run(world) {
    const link = world.resource(Physics).flush();
    const gravity = world.resource(Gravity);
    const { vx, vy } = world.columns(CollisionObject);
    const results = world.columns(CharacterController);
    const characters = world.query(CharacterController);
    // A character on a crate on a platform needs to know where the crate is about to go.
    if (characters.length > 0) link.simulation.driveKinematics();
    for (const row of characters) {
      const body = link.bodies.get(world.entity(row));
      if (!body?.character || body.parts.length === 0) continue;
      const { character } = body;
      character.vx = vx[row];
      character.vy = vy[row];
      character.move(world.get(row, CharacterController), gravity.x, gravity.y);
      link.pushPose(body);
      // Adding 0 turns -0 into 0.
      vx[row] = body.vx = character.vx + 0;
      vy[row] = body.vy = character.vy + 0;
      results.grounded[row] = character.ground !== undefined;
      results.ground[row] = character.ground?.entity;
      results.slope[row] = character.ground ? atan2(-character.groundNormal[0], character.groundNormal[1]) + 0 : 0;
      results.landingSpeed[row] = character.landingSpeed;
      results.onWall[row] = character.onWall;
      results.wallSide[row] = character.wallSide;
      results.onCeiling[row] = character.onCeiling;
    }
  },
});
