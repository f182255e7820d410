import Matter from 'matter-js';
import { attempt } from '../../../src/attempt.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError } from '../../../src/errors.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import { PairTracker } from '../../../src/matter/pair-tracker.ts';
import { applySpring, constraintsOf, type End } from '../../../src/matter/ties.ts';
import { hasRealMoved, load, pull, reset, type Twin } from '../../../src/matter/twin.ts';
import { TICK_MS } from '../../../src/matter/units.ts';
import type { Body } from '../../../src/physics/body.ts';
import type { IndexList } from '../../../src/physics/index-list.ts';
import type { Simulation } from '../../../src/physics/simulation.ts';
import type { Stepper } from '../../../src/physics/stepper.ts';
import { Physics, type LinkedBody } from '../../physics/internal/physics-link.ts';
import { LinkedJoints } from '../../physics/joint.ts';
import { MatterWorld, type MatterLink } from './matter-link.ts';

/** A body that is further out than this many pixels has exploded. */
const FURTHEST = 1e15;

/** Advances bodies with `Matter.Engine.update`. All its state is in the `MatterLink`, which outlasts loads. */
export class MatterStepper implements Stepper {
  readonly hasOwnBodies = true;
  readonly failures: unknown[] = [];
  private readonly world: World;
  private readonly link: MatterLink;

  constructor(world: World) {
    this.world = world;
    this.link = world.resource(MatterWorld);
  }

  advance(simulation: Simulation, bodies: IndexList): void {
    const { link } = this;
    const { engine, twins } = link.sync();
    const { gravityX, gravityY } = simulation;
    link.setGravity(gravityX, gravityY);
    for (const body of bodies.toOwners(simulation.tables.bodies))
      load(twins.get(body.entity) as Twin, body, gravityX, gravityY);
    this.tieJoints([gravityX, gravityY]);

    const tracker = new PairTracker(simulation, link.bodyOf);
    const judgeKnown = (): void => tracker.judge(engine.pairs.list, false);
    const judgeNew = ({ pairs }: Matter.IEventCollision<Matter.Engine>): void => tracker.judge(pairs, true);
    // They listen for this step alone, so that a game's `Events.off(engine)` cannot remove them.
    Matter.Events.on(engine, 'beforeSolve', judgeKnown);
    Matter.Events.on(engine, 'collisionStart', judgeNew);
    link.isStepping = true;
    attempt(this.failures, () => Matter.Engine.update(engine, TICK_MS));
    link.isStepping = false;
    Matter.Events.off(engine, 'beforeSolve', judgeKnown);
    Matter.Events.off(engine, 'collisionStart', judgeNew);

    this.pullBodies(simulation, bodies);
    tracker.report(engine.pairs.list, bodies.toOwners(simulation.tables.bodies));
  }

  /** Constraints keep nothing from tick to tick, so each is simply set afresh. */
  private tieJoints(gravity: Vec2): void {
    const { engine, twins, ties } = this.link;
    const { byEntity } = this.world.resource(LinkedJoints);
    const endOf = (body: Body): End => ({ body, real: twins.get(body.entity)?.real });
    const held = new Set();
    for (const [entity, { solver }] of byEntity) {
      if (!solver?.holds) continue;
      const { settings } = solver;
      const [a, b] = [endOf(solver.parentA), endOf(solver.parentB)];
      applySpring(settings, a, b);
      const wanted = constraintsOf(settings, a, b, gravity);
      let constraints = ties.get(entity) ?? [];
      if (constraints.length !== wanted.length) {
        Matter.Composite.remove(engine.world, constraints, true);
        ties.set(entity, (constraints = wanted.map((one) => Matter.Constraint.create({ ...one, label: 'Joint' }))));
        Matter.Composite.add(engine.world, constraints);
      }
      constraints.forEach((constraint, i) => Object.assign(constraint, wanted[i]));
      held.add(entity);
    }
    for (const [entity, constraints] of ties) {
      if (held.has(entity)) continue;
      Matter.Composite.remove(engine.world, constraints, true);
      ties.delete(entity);
    }
  }

  /** Takes up where every real body now is, and makes `stepped` the list of the dynamic ones that have changed. */
  private pullBodies(simulation: Simulation, stepped: IndexList): void {
    const physics = this.world.resource(Physics);
    stepped.count = 0;
    for (const twin of this.link.twins.values()) {
      const body = physics.bodies.get(twin.entity);
      // A listener of matter-js's may have despawned it.
      if (!body?.parts.length) continue;
      const isResting = body.isStatic || (body.isSleeping && twin.real.isSleeping);
      if (isResting && !hasRealMoved(twin)) continue;
      if (this.hasExploded(twin)) this.recover(twin, body);
      else pull(twin, body);
      simulation.refit(body);
      if (body.isStatic) {
        simulation.disturb(body);
        body.settle();
        physics.pushPose(body);
        continue;
      }
      stepped.push(body.motion.index);
      if (body.isSleeping) simulation.islands.awake.delete(body);
      else simulation.islands.awake.add(body);
    }
  }

  private hasExploded({ real: { position, angle, speed } }: Twin): boolean {
    return !(Math.abs(position.x) + Math.abs(position.y) + Math.abs(angle) + speed < FURTHEST);
  }

  private recover(twin: Twin, body: LinkedBody): void {
    const { world } = this;
    const cause = 'A constraint may be too stiff, or a number given to matter-js may not be finite';
    const message = `matter-js lost the place of ${world.describe(body.row)}, so it has been put back at rest. ${cause}.`;
    world.warn(new GloamError('invalid-state', message));
    reset(twin);
    if (!body.isStatic) body.motion.vx = body.motion.vy = body.motion.spin = 0;
  }
}
