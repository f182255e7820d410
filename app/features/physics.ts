import * as characterController from '../../components/physics/character-controller.ts';
import * as collisionObject from '../../components/physics/collision-object.ts';
import { lastContactsOf } from '../../components/physics/internal/contact-events.ts';
import { OLD_CLASSES } from '../../components/physics/internal/old-physics.ts';
import { Physics } from '../../components/physics/internal/physics-link.ts';
import { savedPhysics } from '../../components/physics/internal/saving.ts';
import * as joint from '../../components/physics/joint.ts';
import * as physicsActions from '../../components/physics/physics-actions.ts';
import * as physicsQueries from '../../components/physics/physics-queries.ts';
import { characterControllers } from '../../systems/physics/character-controllers.ts';
import { joints } from '../../systems/physics/joints.ts';
import { physicsSync } from '../../systems/physics/physics-sync.ts';
import { physics } from '../../systems/physics/physics.ts';
import { rayRequests } from '../../systems/physics/ray-requests.ts';
import { link } from '../linking.ts';

export import CharacterController = characterController.CharacterController;
export import CollisionObject = collisionObject.CollisionObject;
export import Joint = joint.Joint;
export import jointState = joint.jointState;
export import applyForce = physicsActions.applyForce;
export import applyImpulse = physicsActions.applyImpulse;
export import applyTorque = physicsActions.applyTorque;
export import dropThrough = physicsActions.dropThrough;
export import explode = physicsActions.explode;
export import isSleeping = physicsActions.isSleeping;
export import worldShape = physicsActions.worldShape;
export import overlapPoint = physicsQueries.overlapPoint;
export import overlapShape = physicsQueries.overlapShape;
export import rayCast = physicsQueries.rayCast;
export import rayCastAll = physicsQueries.rayCastAll;
export import requestRayCast = physicsQueries.requestRayCast;
export import shapeCast = physicsQueries.shapeCast;

export const physicsFeature = link({
  name: 'physics',
  systems: [physicsSync, joints, characterControllers, physics, rayRequests],
  saves: {
    definitions: { CharacterController, CollisionObject, Joint, RayRequests: physicsQueries.RayRequests },
    sections: { physics: savedPhysics },
    classes: OLD_CLASSES,
    lazyEvents: { ContactPoint: (world) => lastContactsOf(world.resource(Physics).simulation) },
  },
});
