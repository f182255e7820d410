import {
  Camera,
  camerasAt,
  createGame,
  createImage,
  createTarget,
  drawnPose,
  lookAt,
  panCamera,
  pickSprite,
} from 'gloam';
import {
  Screen,
  screenDeltaToWorld,
  screenToPlane,
  screenToRay,
  screenToViewport,
  screenToWorld,
  setParent,
} from 'gloam';
import {
  Sprite,
  Transform,
  viewportOf,
  visibleArea,
  worldDeltaToScreen,
  worldPose,
  worldToScreen,
  zoomAt,
} from 'gloam';
import { createTestWorld, readDrawList } from 'gloam/testing';
import { fc, gloamError, near } from '../support/helpers.ts';

const MODES = Camera.fields.resize.choices;
const within = (min, max) => fc.double({ min, max, noNaN: true });

function setUp(lens = {}, place = {}, screen = {}, design = { width: 200, height: 100 }) {
  const world = createTestWorld(design);
  Object.assign(world.resource(Screen), screen);
  return { world, camera: world.spawn(Camera(lens), Transform(place)) };
}

describe('resize modes', () => {
  test.each([
    ['stretch', [0, 0, 500, 400], [200, 100]],
    ['letterbox', [0, 75, 500, 250], [200, 100]],
    ['fit', [0, 0, 500, 400], [200, 160]],
    ['cover', [0, 0, 500, 400], [125, 100]],
    ['expand', [0, 0, 500, 400], [500, 400]],
    ['fixed-area', [0, 0, 500, 400], [Math.sqrt(25_000), Math.sqrt(16_000)]],
    ['fixed-width', [0, 0, 500, 400], [200, 160]],
    ['fixed-height', [0, 0, 500, 400], [125, 100]],
    ['pixel-perfect', [50, 100, 400, 200], [200, 100]],
  ])(
    '%s puts a 200 x 100 design in a 500 x 400 window at %j, showing %j, in both projections',
    (resize, viewport, seen) => {
      for (const projection of ['orthographic', 'perspective']) {
        const { world } = setUp({ resize, projection }, {}, { width: 500, height: 400 });
        const { right, top } = visibleArea(world);
        expect([Object.values(viewportOf(world)), [2 * right, 2 * top]]).toEqual(near([viewport, seen], 3));
      }
    },
  );

  test.each(MODES)('%s distorts a 160 x 284 design in a 1280 x 720 window only if it is stretch', (resize) => {
    for (const aspect of [0, 4 / 3]) {
      const { world } = setUp({ resize, aspect }, {}, { width: 1280, height: 720 }, { width: 160, height: 284 });
      const [x, y] = worldDeltaToScreen(world, [10, 10]);
      expect(x / -y).toBeCloseTo(resize === 'stretch' ? ((aspect ? 960 : 1280) / 160) * (284 / 720) : 1, 9);
      const { x: left, width } = viewportOf(world);
      expect(left >= (aspect ? 160 : 0) && left + width <= (aspect ? 1120 : 1280)).toBe(true);
    }
  });

  test('pixel-perfect counts device pixels, and divides by a whole number in a window that is too small', () => {
    const scaleIn = (screen) => worldDeltaToScreen(setUp({ resize: 'pixel-perfect' }, {}, screen).world, [1, 0])[0];
    expect([scaleIn({ width: 500, height: 400, pixelRatio: 1.5 }), scaleIn({ width: 150, height: 400 })]).toEqual(
      near([2, 0.5]),
    );
  });

  test("a camera's own view area takes the place of the design size", () => {
    expect(visibleArea(setUp({ viewWidth: 50, viewHeight: 50, zoom: 2 }).world)).toEqual(
      near({ right: 25, top: 12.5 }),
    );
  });
});

describe('conversions', () => {
  const lenses = fc.record({
    zoom: within(0.2, 8),
    projection: fc.constantFrom('orthographic', 'perspective'),
    distance: within(300, 3000),
    fieldOfView: fc.constantFrom(0, 0.5),
    resize: fc.constantFrom(...MODES),
    aspect: fc.constantFrom(0, 0.5, 16 / 9),
    viewport: fc.constantFrom({ x: 0, y: 0, width: 1, height: 1 }, { x: 0.5, y: 0.1, width: 0.3, height: 0.7 }),
  });
  const places = fc.record({
    x: within(-1e6, 1e6),
    y: within(-1e6, 1e6),
    rotation: within(-7, 7),
    rotationX: within(-1, 1),
    rotationY: within(-0.4, 0.4),
  });
  const screens = fc.record({
    width: within(10, 3000),
    height: within(10, 3000),
    pixelRatio: fc.constantFrom(1, 1.5, 2),
  });

  test('world to screen and back is the identity, by a z, by a plane and by a ray', () => {
    fc.assert(
      fc.property(
        lenses,
        places,
        screens,
        fc.tuple(within(-80, 80), within(-80, 80), within(-40, 40)),
        (lens, place, screen, [dx, dy, z]) => {
          const { world } = setUp(lens, place, screen);
          const point = [place.x + dx, place.y + dy, z];
          const onScreen = worldToScreen(world, point);
          const { origin, direction } = screenToRay(world, onScreen);
          const reach = Math.hypot(...point.map((part, i) => part - origin[i]));
          expect([
            screenToWorld(world, onScreen, { z }),
            screenToPlane(world, onScreen, { point, normal: direction }),
            origin.map((part, i) => part + direction[i] * reach),
          ]).toEqual(near([point.slice(0, 2), point, point], 3));
        },
      ),
      { numRuns: 300 },
    );
  });

  test('perspective shrinks by distance, and takes a field of view', () => {
    const { world, camera } = setUp({ projection: 'perspective', distance: 100 });
    expect([worldToScreen(world, [40, 20, -100]), worldToScreen(world, [40, 0, 50])]).toEqual(
      near([
        [120, 40],
        [180, 50],
      ]),
    );
    expect(worldToScreen(world, [0, 0, 101])).toEqual([NaN, NaN]);
    world.set(camera, Camera, { distance: 0, fieldOfView: Math.PI / 2 });
    expect(worldToScreen(world, [0, 7, -7])).toEqual(near([100, 0]));
  });

  test('a plane that is seen edge-on or lies behind the eye gives nothing, and the sky gives a far point', () => {
    const { world } = setUp({ projection: 'perspective', far: 5000 }, { z: 10, rotationX: Math.PI / 2 });
    const ground = { point: [0, 0, 0], normal: [0, 0, 1] };
    expect([screenToPlane(world, [100, 50], ground), screenToPlane(world, [100, 10], ground)]).toEqual([
      undefined,
      undefined,
    ]);
    expect(screenToPlane(world, [100, 70], ground)).toEqual(near([0, -500, 0]));
    expect(screenToWorld(world, [100, 50])).toEqual(near([0, 4000]));
  });

  test('deltas and viewport points mind zoom, rotation and bars', () => {
    const { world } = setUp(
      { zoom: 2, resize: 'letterbox' },
      { x: 77, rotation: Math.PI / 2 },
      { width: 400, height: 400 },
    );
    expect([
      screenDeltaToWorld(world, [8, 0]),
      worldDeltaToScreen(world, [0, 2]),
      screenToViewport(world, [100, 300]),
    ]).toEqual(
      near([
        [0, 2],
        [8, 0],
        [0.25, 1],
      ]),
    );
  });

  test('go through the topmost camera under the point, and camerasAt lists them', () => {
    const { world, camera } = setUp({ order: 1, viewport: { x: 0.5, y: 0, width: 0.5, height: 0.5 } }, { x: 1000 });
    const under = world.spawn(Camera());
    world.spawn(Camera({ order: 2, active: false }));
    world.spawn(Camera({ order: 3, target: createTarget({ width: 8, height: 8 }) }));
    expect([camerasAt(world, [150, 25]), camerasAt(world, [50, 25]), camerasAt(world, [-1, 0])]).toEqual([
      [camera, under],
      [under],
      [],
    ]);
    expect([screenToWorld(world, [150, 25]), screenToWorld(world, [150, 25], { camera: under })]).toEqual(
      near([
        [1000, 0],
        [50, 25],
      ]),
    );
  });

  test.each([
    [({ world }) => screenToWorld(world, [NaN, 0]), 'invalid-argument', 'screen point'],
    [({ world }) => worldToScreen(world, [0, 0], { camra: 1 }), 'invalid-argument', 'Did you mean "camera"'],
    [
      ({ world }) => screenToPlane(world, [0, 0], { point: [0, 0, 0], normal: [0, 0, 0] }),
      'invalid-argument',
      'normal',
    ],
    [
      ({ world, camera }) => world.set(camera, Camera, { projection: 'perspective', distance: 0 }),
      'invalid-field',
      'fieldOfView',
    ],
    [({ world, camera }) => world.set(camera, Camera, { near: 9, far: 5 }), 'invalid-field', 'near'],
    [() => Camera({ viewport: { x: 0, y: 0, width: 640, height: 360 } }), 'invalid-field', 'fractions'],
    [({ world, camera }) => lookAt(world, camera, [0, 0, 1000]), 'invalid-argument', 'own eye'],
  ])('bad input %# is refused', (act, code, message) => {
    expect(() => act(setUp())).toThrow(gloamError(code, message));
  });
});

describe('moving a camera', () => {
  const vectors = (reach) => fc.tuple(within(-reach, reach), within(-reach, reach), within(-reach, reach));

  test('lookAt centres a point, keeps the eye and keeps z upright, under any parent', () => {
    fc.assert(
      fc.property(
        vectors(500),
        vectors(3),
        fc.constantFrom(0, 200),
        (point, [rotation, rotationX, rotationY], distance) => {
          const { world, camera } = setUp({ projection: 'perspective', fieldOfView: 1, distance });
          world.set(camera, Transform, { parent: world.spawn(Transform({ x: 9, rotation, rotationX, rotationY })) });
          lookAt(world, camera, [0, 0, 0], { from: [700, -600, 550] });
          lookAt(world, camera, point);
          const [x, y] = worldToScreen(world, [point[0], point[1], point[2] + 5]);
          expect([worldToScreen(world, point), screenToRay(world, [3, 4]).origin, x, y < 50]).toEqual([
            ...near([[100, 50], [700, -600, 550], 100], 3),
            true,
          ]);
        },
      ),
    );
  });

  test('panCamera goes along its own axes', () => {
    const { world, camera } = setUp({}, { rotation: Math.PI / 2, rotationX: Math.PI / 2 });
    panCamera(world, camera, [1, 2, 3]);
    expect(world.get(camera, Transform)).toEqual(near({ x: 3, y: 1, z: 2 }));
  });

  test.each(['orthographic', 'perspective'])('zoomAt keeps the point under the pointer, %s', (projection) => {
    const { world, camera } = setUp({ projection }, { x: 40, rotation: 1, rotationX: 0.7 });
    const before = screenToWorld(world, [20, 80]);
    zoomAt(world, camera, [20, 80], 3);
    expect([screenToWorld(world, [20, 80]), world.get(camera, Camera).zoom]).toEqual(near([before, 3]));
  });

  test('a child of a tilted parent is placed in space, and setParent keeps any pose', () => {
    const world = createTestWorld();
    const parent = world.spawn(Transform({ z: 5, rotationX: Math.PI / 2, scaleY: 2, scaleZ: 3 }));
    expect(drawnPose(world, world.spawn(Transform({ parent, x: 1, y: 2, z: 3 })))).toEqual(
      near({ x: 1, y: -9, z: 9, rotationX: Math.PI / 2 }),
    );
    fc.assert(
      fc.property(
        vectors(1.5),
        vectors(3),
        fc.constantFrom(1, -2),
        ([rotation, rotationX, rotationY], turn, scaleX) => {
          const pose = { x: 4, y: 5, z: 6, rotation, rotationX, rotationY, scaleX: 1, scaleZ: 2 };
          const child = world.spawn(Transform(pose));
          setParent(
            world,
            child,
            world.spawn(Transform({ x: 1, rotation: turn[0], rotationX: turn[1], rotationY: turn[2], scaleX })),
          );
          expect(worldPose(world, child)).toEqual(near(pose));
        },
      ),
    );
  });
});

describe('pickSprite', () => {
  const image = createImage(20, 10);

  test('finds what the draw list has on top', () => {
    const sprites = fc.array(
      fc.record({
        y: fc.integer({ min: -4, max: 4 }),
        z: fc.integer({ min: 0, max: 1 }),
        layer: fc.integer({ min: 0, max: 1 }),
        ySort: fc.boolean(),
      }),
      { minLength: 1, maxLength: 8 },
    );
    fc.assert(
      fc.property(sprites, (list) => {
        const game = createGame();
        const entities = list.map(({ y, z, ...look }, x) =>
          game.world.spawn(Transform({ x, y, z }), Sprite({ image, ...look })),
        );
        game.tick();
        expect(pickSprite(game.world, [320, 180])).toBe(entities[readDrawList(game.world).quads.at(-1).x]);
      }),
    );
  });

  test('minds rotation, anchors, visibility, layers and a filter', () => {
    const { world } = setUp({ layers: [[0, 1]] });
    const turned = world.spawn(Transform({ rotation: Math.PI / 2 }), Sprite({ image, anchor: [0, 0] }));
    world.spawn(Sprite({ image, width: 99, height: 99, visible: false }));
    world.spawn(Sprite({ image, width: 99, height: 99, layer: 2 }));
    const at = (point, options) => pickSprite(world, worldToScreen(world, point), options);
    expect([
      at([-9, 19]),
      at([1, 5]),
      at([-11, 5]),
      at([-9, 19], { layers: [1] }),
      at([-9, 19], { filter: () => false }),
    ]).toEqual([turned, undefined, undefined, undefined, undefined]);
  });

  test('finds the nearer of two billboards under a tilted camera', () => {
    const { world } = setUp({ projection: 'perspective' }, { rotation: 1, rotationX: 1.4 });
    const stand = (along) =>
      world.spawn(
        Transform({ x: -Math.sin(1) * along, y: Math.cos(1) * along }),
        Sprite({ image, height: 40, anchor: [0.5, 0], billboard: 'upright', depth: 'cutout' }),
      );
    const [front, back] = [stand(0), stand(60)];
    const at = (z) => pickSprite(world, worldToScreen(world, [0, 0, z]));
    expect([at(30), at(45), at(-2)]).toEqual([front, back, undefined]);
  });
});
