import { Camera, childrenOf, definePrefab, GameObject, Light, spawnTree, Transform } from 'gloam';
import { createTestWorld } from 'gloam/testing';
import { gloamError } from '../support/helpers.ts';

describe('prefabs', () => {
  const lamp = definePrefab('lamp', { radius: 50 }, ({ radius }) => [
    GameObject({ name: 'lamp' }),
    Transform({ y: 9 }),
    [Light({ radius })],
  ]);

  test('spawn a tree with typed properties, overrides and nested prefabs', () => {
    const world = createTestWorld();
    const root = spawnTree(world, lamp({ radius: 70 }, Transform({ x: 5 }), lamp()));
    const [light, inner] = childrenOf(world, root);
    expect([
      world.get(root, Transform),
      world.get(light, Light),
      world.get(childrenOf(world, inner)[0], Light),
    ]).toMatchObject([{ x: 5, y: 9 }, { radius: 70 }, { radius: 50 }]);
    expect(() => lamp({ radus: 1 })).toThrow(gloamError('unknown-field', 'Did you mean "radius"'));
  });

  test('leave nothing if a part is refused', () => {
    const world = createTestWorld();
    expect(() => spawnTree(world, lamp({}, [Camera({ near: 5, far: 1 })]))).toThrow('near');
    expect(world.query().length).toBe(0);
  });
});
