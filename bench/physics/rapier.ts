import { areaOf, GRAVITY, PIXELS_PER_METRE as SCALE, steer, WALKER_HEIGHT, WALKER_RADIUS } from './layout.ts';
import type { Block, Layout, Run } from './layout.ts';

/** In the second group, and meeting only the first. */
const WALKER_GROUPS = 0x0002_0001;

export async function rapier(layout: Layout): Promise<Run> {
  const { statics = [], dynamics = [], line, hinges, walkers = [], canSleep = false } = layout;
  const { CoefficientCombineRule, ColliderDesc, init, JointData, RigidBodyDesc, World } =
    await import('@dimforge/rapier2d-compat');
  await init();
  const world = new World({ x: 0, y: -GRAVITY / SCALE });
  const make = (block: Block, kind: 'fixed' | 'dynamic') => {
    const { x, y, angle = 0, width, height, isBall, mass = 1, friction, restitution = 0, vx = 0, spin = 0 } = block;
    const description = RigidBodyDesc[kind]()
      .setTranslation(x / SCALE, y / SCALE)
      .setRotation(angle);
    const body = world.createRigidBody(
      description
        .setLinvel(vx / SCALE, 0)
        .setAngvel(spin)
        .setCanSleep(canSleep),
    );
    const [halfWidth, halfHeight] = [width / 2 / SCALE, height / 2 / SCALE];
    const shape = isBall ? ColliderDesc.ball(halfWidth) : ColliderDesc.cuboid(halfWidth, halfHeight);
    shape.setDensity((mass * SCALE * SCALE) / areaOf(block));
    shape.setRestitution(restitution).setRestitutionCombineRule(CoefficientCombineRule.Max);
    if (friction !== undefined) shape.setFriction(friction);
    if (hinges) shape.setCollisionGroups(0);
    world.createCollider(shape, body);
    return body;
  };
  for (const block of statics) make(block, 'fixed');
  if (line)
    world.createCollider(ColliderDesc.polyline(new Float32Array(line.flatMap(({ x, y }) => [x / SCALE, y / SCALE]))));
  const blocks = dynamics.map((block) => make(block, 'dynamic'));
  const ground = world.createRigidBody(RigidBodyDesc.fixed());
  for (const { a, b, x, y } of hinges ?? []) {
    const from = (origin = { x: 0, y: 0 }) => ({ x: (x - origin.x) / SCALE, y: (y - origin.y) / SCALE });
    const joint = JointData.revolute(from(b === undefined ? undefined : dynamics[b]), from(dynamics[a]));
    world.createImpulseJoint(joint, b === undefined ? ground : blocks[b], blocks[a], true);
  }

  const controller = world.createCharacterController(0.1 / SCALE);
  controller.enableSnapToGround(6 / SCALE);
  const characters = walkers.map(({ x, y }) => {
    const body = world.createRigidBody(RigidBodyDesc.kinematicPositionBased().setTranslation(x / SCALE, y / SCALE));
    const shape = ColliderDesc.capsule((WALKER_HEIGHT / 2 - WALKER_RADIUS) / SCALE, WALKER_RADIUS / SCALE);
    return { body, collider: world.createCollider(shape.setCollisionGroups(WALKER_GROUPS), body), vy: 0 };
  });
  const bodies = [...blocks, ...characters.map(({ body }) => body)];
  let ticks = 0;
  return {
    tick() {
      characters.forEach((character, i) => {
        const { vx, vy = character.vy } = steer(i, ticks);
        character.vy = vy - GRAVITY / 60;
        const move = { x: vx / 60 / SCALE, y: character.vy / 60 / SCALE };
        controller.computeColliderMovement(character.collider, move, undefined, WALKER_GROUPS);
        const [at, moved] = [character.body.translation(), controller.computedMovement()];
        character.body.setNextKinematicTranslation({ x: at.x + moved.x, y: at.y + moved.y });
        if (controller.computedGrounded()) character.vy = Math.max(0, character.vy);
      });
      world.step();
      ticks++;
    },
    readBack() {
      for (const body of blocks) body.translation();
    },
    state(index) {
      const body = bodies[index];
      const [{ x, y }, velocity] = [body.translation(), body.linvel()];
      const motion = { vx: velocity.x * SCALE, vy: velocity.y * SCALE, spin: body.angvel() };
      return { x: x * SCALE, y: y * SCALE, angle: body.rotation(), ...motion, isAsleep: body.isSleeping() };
    },
    dispose: () => world.free(),
  };
}
