import { applyTorque, box, circle, CollisionObject, compound, defineComponent, defineSystem } from 'gloam';
import { GameObject, Input, Joint, Sprite, teleport, Transform, type Atlas, type Entity, type World } from 'gloam';
import { GORGE, heightAt } from './ground.ts';

/** Of the wheels, in radians per second. */
const TOP_SPEED = 30;
const [ENGINE_TORQUE, BRAKE_TORQUE] = [22_000, 3000];
const RIGHTING_TORQUE = 150_000;
const AXLE_HEIGHT = -12;

export const Truck = defineComponent('Truck', {}, { requires: [CollisionObject] });
const Wheel = defineComponent('Wheel', { offset: 0 }, { requires: [Joint] });

export function spawnTruck(world: World, art: Atlas, x: number): Entity {
  const y = heightAt(x) + 21;
  const shape = compound([
    { shape: box(52, 10), y: -4 },
    { shape: box(16, 8), x: 3, y: 5 },
  ]);
  // Its weight sits low, so that it does not rear up when it pulls away.
  const truck = world.spawn(
    GameObject({ name: 'truck' }),
    Transform({ x, y }),
    Sprite({ image: art.frame('truck') }),
    CollisionObject({ type: 'dynamic', shape, mass: 8, centreOfMass: [1, -9], angularDamping: 1 }),
    Truck(),
  );
  for (const offset of [-16, 15]) {
    world.spawn(
      Transform({ x: x + offset, y: y + AXLE_HEIGHT, z: 1 }),
      Sprite({ image: art.frame('wheel') }),
      CollisionObject({ type: 'dynamic', shape: circle(8), mass: 1.5, friction: 1.5 }),
      Joint({ type: 'wheel', b: truck, frequency: 6, damping: 0.7, lower: -4, upper: 5 }),
      Wheel({ offset }),
    );
  }
  return truck;
}

/** Runs the wheels' motors. With no key held they brake gently. A truck that tips too far is helped back. */
export const drive = defineSystem({
  name: 'drive',
  phase: 'fixed',
  run(world) {
    const throttle = world.resource(Input).axis('drive');
    world.each([Joint, Wheel], (joint) => {
      joint.motorSpeed = -TOP_SPEED * throttle;
      joint.motorForce = throttle === 0 ? BRAKE_TORQUE : ENGINE_TORQUE;
    });
    world.each([Transform, Truck], ({ rotation }, _, truck) => {
      const tilt = rotation - 2 * Math.PI * Math.round(rotation / (2 * Math.PI));
      if (throttle !== 0 && Math.abs(tilt) > 1) applyTorque(world, truck, -Math.sign(tilt) * RIGHTING_TORQUE);
    });
  },
});

/** Puts a truck that has fallen in the river back before the bridge. */
export const rescue = defineSystem({
  name: 'rescue',
  phase: 'fixed',
  run(world) {
    const putDown = (entity: Entity, offset: number, height: number): void => {
      teleport(world, entity, { x: GORGE.left - 40 + offset, y: GORGE.top + 30 + height, rotation: 0 });
      world.set(entity, CollisionObject, { vx: 0, vy: 0, spin: 0 });
    };
    for (const row of world.query(Truck)) {
      if (world.get(row, Transform).y > GORGE.water - 25) continue;
      putDown(world.entity(row), 0, 0);
      world.each([Wheel], ({ offset }, wheel) => putDown(wheel, offset, AXLE_HEIGHT));
    }
  },
});
