import { circle, CollisionObject, defineComponent, defineSystem, drawLine, Input, Joint, overlapShape } from 'gloam';
import { cos, sin, worldPose, type Vec2 } from 'gloam';

/** A finger need not land right on a thin thing. */
const REACH = circle(5);
/** Enough to lift the truck or the wrecking ball, but not to tear a chain. */
const [MOST_ACCELERATION, LEAST_FORCE] = [8000, 30_000];

const Hand = defineComponent('Hand', {}, { requires: [Joint] });

const turn = ([x, y]: Vec2, angle: number): Vec2 => [x * cos(angle) - y * sin(angle), x * sin(angle) + y * cos(angle)];

/** While the pointer is down, a mouse joint pulls what it landed on toward it. */
export const drag = defineSystem({
  name: 'drag',
  phase: 'fixed',
  run(world) {
    const input = world.resource(Input);
    const [x, y] = input.pointerInWorld;
    for (const row of world.query(Hand)) {
      if (input.held('MouseLeft') && !input.pressed('MouseLeft')) world.set(row, Joint, { anchorB: [x, y] });
      else world.despawn(row);
    }
    if (!input.pressed('MouseLeft')) return;
    const a = overlapShape(world, REACH, [x, y]).find((found) => world.get(found, CollisionObject).type === 'dynamic');
    if (a === undefined) return;
    const pose = worldPose(world, a);
    const anchorA = turn([x - pose.x, y - pose.y], -pose.rotation);
    const maxForce = Math.max(LEAST_FORCE, MOST_ACCELERATION * world.get(a, CollisionObject).mass);
    world.spawn(Joint({ type: 'mouse', a, anchorA, anchorB: [x, y], frequency: 4, damping: 0.8, maxForce }), Hand());
  },
});

export const drawHand = defineSystem({
  name: 'draw-hand',
  phase: 'update',
  run(world) {
    world.each([Joint, Hand], ({ a, anchorA }) => {
      if (a === undefined || !world.alive(a)) return;
      const { x, y, rotation } = worldPose(world, a);
      const [dx, dy] = turn(anchorA, rotation);
      drawLine(world, [x + dx, y + dy], world.resource(Input).pointerInWorld, '#fff');
    });
  },
});
