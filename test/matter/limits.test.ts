import { box, CollisionObject, compound, createGame, Joint, jointState } from 'gloam';
import { matterPlugin } from 'gloam/matter';

const unsupported = (name) => expect.objectContaining({ code: 'unsupported', message: expect.stringContaining(name) });

test.each([
  ['bullet', CollisionObject, { bullet: true }],
  ['surfaceSpeed', CollisionObject, { surfaceSpeed: 10 }],
  ['rollingResistance', CollisionObject, { rollingResistance: 0.1 }],
  ['friction', CollisionObject, { shape: compound([{ shape: box(4, 4), friction: 0 }]) }],
  ['restitution', CollisionObject, { shape: compound([{ shape: box(4, 4), restitution: 1 }]) }],
  ['slider', Joint, { type: 'slider' }],
  ['wheel', Joint, { type: 'wheel' }],
  ['soft-weld', Joint, { type: 'soft-weld' }],
  ['motorForce', Joint, { motorForce: 5 }],
  ['lower', Joint, { lower: 0 }],
  ['upper', Joint, { upper: 0 }],
  ['breakForce', Joint, { breakForce: 5 }],
  ['breakTorque', Joint, { breakTorque: 5 }],
])('%s is refused by name, and nothing changes', (name, component, values) => {
  const { world } = createGame({ plugins: [matterPlugin] });
  const parts = [CollisionObject({ type: 'dynamic' }), Joint()];
  const entity = world.spawn(...parts);
  const before = world.get(entity, component);
  expect(() => world.spawn(...parts, component(values))).toThrow(unsupported(name));
  expect(() => world.set(entity, component, values)).toThrow(unsupported(name));
  expect({ count: world.query(component).length, values: world.get(entity, component) }).toEqual({
    count: 1,
    values: before,
  });
});

test('a kinematic bullet is allowed, but cannot become dynamic, and jointState is refused', () => {
  const { world } = createGame({ plugins: [matterPlugin] });
  const bolt = world.spawn(CollisionObject({ type: 'kinematic', bullet: true }), Joint());
  expect(() => world.set(bolt, CollisionObject, { type: 'dynamic' })).toThrow(unsupported('bullet'));
  expect(() => jointState(world, bolt)).toThrow(unsupported('jointState'));
});
