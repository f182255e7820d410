import type createBox2D from 'box2d3-wasm';
import { areaOf, GRAVITY, PIXELS_PER_METRE as SCALE, steer, WALKER_HEIGHT, WALKER_RADIUS } from './layout.ts';
import type { Block, Layout, Pose, Run } from './layout.ts';

type Box2D = Awaited<ReturnType<typeof createBox2D>>;
type WorldId = ReturnType<Box2D['b2CreateWorld']>;

/** Box2D's manual advises this many. */
const SUB_STEPS = 4;
let loading: Promise<Box2D> | undefined;

/** Box2D v3 with SIMD, on one thread. It finds its WebAssembly beside its own script, so it is imported from `url`. */
export async function box2d(layout: Layout, url: string): Promise<Run> {
  const { statics = [], dynamics = [], line, hinges, walkers = [], canSleep = false } = layout;
  const B = await (loading ??= import(/* @vite-ignore */ url).then((library) => library.default()));
  const worldDef = B.b2DefaultWorldDef();
  worldDef.gravity.Set(0, -GRAVITY / SCALE);
  worldDef.enableSleep = canSleep;
  const world = B.b2CreateWorld(worldDef);
  const make = (block: Block, isDynamic: boolean) => {
    const { x, y, angle = 0, width, height, isBall, mass = 1, friction, restitution = 0, vx = 0, spin = 0 } = block;
    const bodyDef = B.b2DefaultBodyDef();
    if (isDynamic) bodyDef.type = B.b2BodyType.b2_dynamicBody;
    bodyDef.position.Set(x / SCALE, y / SCALE);
    bodyDef.rotation = B.b2MakeRot(angle);
    bodyDef.linearVelocity.Set(vx / SCALE, 0);
    bodyDef.angularVelocity = spin;
    const body = B.b2CreateBody(world, bodyDef);
    const shapeDef = B.b2DefaultShapeDef();
    shapeDef.density = (mass * SCALE * SCALE) / areaOf(block);
    shapeDef.material.restitution = restitution;
    if (friction !== undefined) shapeDef.material.friction = friction;
    if (hinges) shapeDef.filter.groupIndex = -1;
    if (isBall) {
      const circle = new B.b2Circle();
      circle.center.Set(0, 0);
      circle.radius = width / 2 / SCALE;
      B.b2CreateCircleShape(body, shapeDef, circle);
    } else B.b2CreatePolygonShape(body, shapeDef, B.b2MakeBox(width / 2 / SCALE, height / 2 / SCALE));
    return body;
  };
  for (const block of statics) make(block, false);
  const ground = B.b2CreateBody(world, B.b2DefaultBodyDef());
  if (line) {
    const chain = B.b2DefaultChainDef();
    // A chain is solid on its right-hand side.
    chain.SetPoints(line.toReversed().map(({ x, y }) => ({ x: x / SCALE, y: y / SCALE })));
    B.b2CreateChain(ground, chain);
  }
  const blocks = dynamics.map((block) => make(block, true));
  for (const { a, b, x, y } of hinges ?? []) {
    const joint = B.b2DefaultRevoluteJointDef();
    const origin = b === undefined ? { x: 0, y: 0 } : dynamics[b];
    joint.base.bodyIdA = b === undefined ? ground : blocks[b];
    joint.base.bodyIdB = blocks[a];
    joint.base.localFrameA.p.Set((x - origin.x) / SCALE, (y - origin.y) / SCALE);
    joint.base.localFrameB.p.Set((x - dynamics[a].x) / SCALE, (y - dynamics[a].y) / SCALE);
    B.b2CreateRevoluteJoint(world, joint);
  }
  const movers = createMovers(B, world, walkers);
  return {
    tick() {
      movers.tick();
      B.b2World_Step(world, 1 / 60, SUB_STEPS);
    },
    readBack() {
      for (const body of blocks) take(B.b2Body_GetPosition(body));
    },
    state(index) {
      if (index >= blocks.length) return { ...movers.list[index - blocks.length], angle: 0, spin: 0, isAsleep: false };
      const body = blocks[index];
      const [{ x, y }, velocity] = [take(B.b2Body_GetPosition(body)), take(B.b2Body_GetLinearVelocity(body))];
      const rotation = B.b2Body_GetRotation(body);
      const angle = Math.atan2(rotation.s, rotation.c);
      rotation.delete();
      const motion = { vx: velocity.x, vy: velocity.y, spin: B.b2Body_GetAngularVelocity(body) };
      return { x, y, angle, ...motion, isAsleep: !B.b2Body_IsAwake(body) };
    },
    dispose: () => B.b2DestroyWorld(world),
  };
}

/** A vector in pixels. Its memory in WebAssembly is freed. */
function take(vector: { x: number; y: number; delete(): void }): Pose {
  const pixels = { x: vector.x * SCALE, y: vector.y * SCALE };
  vector.delete();
  return pixels;
}

/** Box2D's way to move a character: gather the planes that it touches, solve for a move among them, and cast that. */
function createMovers(B: Box2D, world: WorldId, walkers: readonly Pose[]) {
  const list = walkers.map(({ x, y }) => ({ x, y, vx: 0, vy: 0 }));
  const [capsule, vector, filter] = [new B.b2Capsule(), new B.b2Vec2(0, 0), B.b2DefaultQueryFilter()];
  const { center1, center2 } = capsule;
  capsule.radius = WALKER_RADIUS / SCALE;
  const half = WALKER_HEIGHT / 2 - WALKER_RADIUS;
  let ticks = 0;
  const move = (mover: (typeof list)[number], index: number): void => {
    const { vx, vy = mover.vy } = steer(index, ticks);
    mover.vy = vy - GRAVITY / 60;
    const [goalX, goalY] = [mover.x + vx / 60, mover.y + mover.vy / 60];
    for (let i = 0; i < 5; i++) {
      center1.Set(mover.x / SCALE, (mover.y - half) / SCALE);
      center2.Set(mover.x / SCALE, (mover.y + half) / SCALE);
      const planes: object[] = [];
      B.b2World_CollideMover(
        world,
        capsule,
        filter,
        (_shape: unknown, { plane }: { plane: InstanceType<Box2D['b2Plane']> }) => {
          const { normal, offset } = plane;
          const { x, y } = normal;
          planes.push({ plane: { normal: { x, y }, offset }, pushLimit: 1e30, push: 0, clipVelocity: true });
          if (y > 0.7) mover.vy = Math.max(0, mover.vy);
          plane.delete();
          return true;
        },
      );
      vector.Set((goalX - mover.x) / SCALE, (goalY - mover.y) / SCALE);
      const solved = B.b2SolvePlanes(vector, planes);
      const { translation } = solved;
      const scale = B.b2World_CastMover(world, capsule, translation, filter) * SCALE;
      const [x, y] = [translation.x * scale, translation.y * scale];
      solved.delete();
      mover.x += x;
      mover.y += y;
      if (Math.hypot(x, y) < 0.01 * SCALE) break;
    }
  };
  return { list, tick: () => void [list.forEach(move), ticks++] };
}
