import { mat4, vec2, vec3, vec4 } from 'gl-matrix';
import * as G from 'gloam';

/** Each gets a function that makes vectors, and gives what shows whether they were understood. */
const USES = {
  'a field': (world, v) => world.get(world.spawn(G.Sprite({ anchor: v(0.25, 1), normal: v(0, 1, 0) })), G.Sprite),
  'a colour': (world, v) => world.get(world.spawn(G.Sprite({ tint: v(1, 0.5, 0, 0.25) })), G.Sprite).tint,
  'the sun': (world, v) => world.get(world.spawn(G.Sun({ direction: v(1, 2, -2) })), G.Sun).direction,
  'a shape': (_, v) => G.polygon([v(0, 0), v(8, 0), v(0, 8)]),
  'a ray': (world, v) => G.rayCast(world, v(-100, 1), v(100, 1)),
  'an overlap': (world, v) => G.overlapShape(world, G.circle(4), v(1, 1)),
  'a screen point': (world, v) => [G.screenToWorld(world, v(10, 20)), G.screenToRay(world, v(10, 20))],
  'a world point': (world, v) => G.worldToScreen(world, v(10, 20, 5)),
  'a plane': (world, v) => G.screenToPlane(world, v(10, 20), { point: v(0, 0, 4), normal: v(0, 1, 1) }),
  'an impulse'(world, v, { body }) {
    G.applyImpulse(world, body, v(64, 0), v(0, 2));
    return world.get(body, G.CollisionObject);
  },
  'a camera move'(world, v, { camera }) {
    G.lookAt(world, camera, v(10, 20, 0), { from: v(0, -100, 100), up: v(0, 0, 1) });
    G.panCamera(world, camera, v(4, 4));
    return world.get(camera, G.Transform);
  },
  'a tween'(world, v, { game }) {
    const target = world.spawn(G.Sprite({ anchor: [0, 0] }));
    G.tween(world, target, G.Sprite, { anchor: v(1, 0.5) }, { duration: 1 });
    game.tick(30);
    return world.get(target, G.Sprite).anchor;
  },
  gravity: (_, v) => G.createGame({ gravity: v(0, -64) }).world.resource(G.Gravity),
};

function outcomeOf(use, makeVector) {
  const game = G.createGame();
  const { world } = game;
  const camera = world.spawn(G.Camera());
  const body = world.spawn(G.CollisionObject({ type: 'dynamic' }));
  game.tick();
  const made = [];
  const outcome = use(world, (...parts) => made[made.push(makeVector(parts)) - 1], { game, camera, body });
  // Whatever Gloam has kept must be a copy.
  for (const vector of made) vector.fill(NaN);
  return outcome;
}

test.each(Object.keys(USES))("%s takes gl-matrix's vectors as it takes lists", (name) => {
  const typed = outcomeOf(USES[name], (parts) => ({ 2: vec2, 3: vec3, 4: vec4 })[parts.length].clone(parts));
  expect(typed).toBeDefined();
  expect(typed).toEqual(outcomeOf(USES[name], (parts) => parts));
});

test('gl-matrix works on the vectors that Gloam gives', () => {
  const { world } = G.createGame({ width: 200, height: 100 });
  world.spawn(G.Camera());
  expect(vec2.length(G.screenToWorld(world, [130, 10]))).toBeCloseTo(50);
});

test("a material's constants take its matrices", () => {
  const warp = G.defineMaterial({
    name: 'warp',
    constants: { matrix: Array(16).fill(0) },
    glsl: 'void shade(inout Surface surface) {}',
  });
  const { matrix } = warp({ matrix: mat4.fromTranslation(mat4.create(), [1, 2, 3]) }).constants;
  expect(vec3.transformMat4([0, 0, 0], [1, 1, 1], matrix)).toEqual([2, 3, 4]);
});
