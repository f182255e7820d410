import * as G from 'gloam';
import * as models from 'gloam/models';
import { createTestWorld, readDrawList, runSystem } from 'gloam/testing';
import { near } from '../support/helpers.ts';

const { Camera, GuiNode, Sprite, tween } = G;

const SAMPLES = [
  ...[0, 1e-3, 0.5, 1, 3, 16, 64, 1000, 8192, -1, -1000],
  ...[
    [0, 0],
    [1, 0, 0],
    [-1, 0, 0],
    [0, 40, 2, 0],
  ],
  ...['#000', '#fff'],
  { x: 0, y: 0, width: 1, height: 1 },
  { x: 0.75, y: 0, width: 0.25, height: 0.01 },
];
const isNumeric = (value) =>
  typeof value === 'object' ? Object.values(value).every(Number.isFinite) : Number.isFinite(value);
// These hold the state of other machinery, and accept anything.
const MACHINERY = ['Tween', 'MaterialConstants', 'CameraBlend', 'CameraShake'];
// A slider's min must stay below its max, so the other end is put out of the way.
const ROOM = { 'GuiSlider.min': { max: 1e9 }, 'GuiSlider.max': { min: -1e9 } };
const components = Object.values({ ...G, ...models }).filter(
  (one) => one?.fields && one.options && !MACHINERY.includes(one.name),
);

describe('every numeric field of every component', () => {
  const cases = components.flatMap((component) =>
    Object.entries(component.fields).flatMap(([name, field]) => {
      const taken = SAMPLES.filter((sample) => isNumeric(field.parse(sample)));
      const ends = field.kind === 'number' ? [Math.min(...taken), Math.max(...taken)] : [taken[0], ...taken.slice(-2)];
      return taken.length > 1 ? [[`${component.name}.${name}`, component, name, ends]] : [];
    }),
  );

  test('is among the cases', () =>
    expect(cases.map(([label]) => label)).toEqual(
      expect.arrayContaining(['Joint.length', 'Sun.direction', 'GuiImage.slices', 'Camera.viewport', 'Model.scale']),
    ));

  test.each(cases)('%s survives overshoots, and arrives', (label, component, name, ends) => {
    const world = createTestWorld();
    const field = component.fields[name];
    const { automatic = {}, shrinkable = [] } = component.options;
    const hasStart = isNumeric(field.initial ?? NaN) || automatic[name];
    for (const easing of ['back-in-out', 'elastic-in-out'])
      for (const from of hasStart ? [undefined, ...ends] : ends)
        for (const to of ends) {
          const entity = world.spawn(component({ ...ROOM[label], [name]: from }));
          tween(world, entity, component, { [name]: to }, { duration: 0.2, easing });
          const seen = Array.from({ length: 12 }, () => {
            runSystem(world, 'tweens');
            return world.get(entity, component)[name];
          });
          const last = seen.pop();
          expect(seen.filter((value) => field.parse(value) === undefined)).toEqual([]);
          if (automatic[name]) expect(seen).not.toContain(field.initial);
          expect(last).toEqual(to === 0 && shrinkable.includes(name) ? 1e-6 : field.parse(to));
          world.despawn(entity);
        }
  });
});

/** The values at the peak of an overshoot, which is a tenth of the way too far. */
function overshoot(component, from, to) {
  const world = createTestWorld();
  const entity = world.spawn(component(from));
  tween(world, entity, component, to, { duration: 1, easing: 'back-out' });
  runSystem(world, 'tweens', 35);
  return world.get(entity, component);
}

describe('an overshoot stops at the limit', () => {
  test('of each side by itself', () =>
    expect(overshoot(GuiNode, { margin: [40, 0, 40, 40] }, { margin: [2, 100, 0, 40] }).margin).toEqual([
      0,
      near(110, 1),
      0,
      40,
    ]));

  test('of a viewport', () => {
    const [from, to] = [0.25, 0.95].map((width) => ({ viewport: { x: 0, y: 0, width, height: 1 } }));
    expect(overshoot(Camera, from, to).viewport.width).toBe(1);
  });

  test("of a joint's length", () => expect(overshoot(G.Joint, { length: 100 }, { length: 5 }).length).toBe(0));

  test('of a colour', () =>
    expect(overshoot(G.Light, { color: [1, 0, 0] }, { color: [0, 1, 3] }).color).toEqual({ r: 0, g: 1, b: 3, a: 1 }));

  test("that a camera's far sets its near", () =>
    expect(overshoot(Camera, { near: 1, far: 100 }, { near: 99 }).near).toBeCloseTo(100));
});

describe('an automatic field starts from what is shown', () => {
  const image = G.createImage(100, 40);
  const grey = (level) => ({ r: level, g: level, b: level });
  const rope = { type: 'rope', anchorB: [0, 80] };

  test.each([
    [Sprite, { image }, { width: 200, height: 20 }, { width: 150, height: 30 }],
    [Sprite, { image }, { anchor: [0, 1], slices: 8 }, { anchor: [0.25, 0.75], slices: [4, 4, 4, 4] }],
    [G.GuiImage, { image }, { slices: 8 }, { slices: [4, 4, 4, 4] }],
    [G.GuiText, {}, { size: 40, color: '#fff' }, { size: 30, color: grey(0.5) }],
    [G.GuiBox, {}, { color: '#000' }, { color: grey(0.5) }],
    [GuiNode, { margin: 20 }, { width: 200, height: 120 }, { width: 400, height: 220 }],
    [GuiNode, {}, { widthShare: 0.5 }, { widthShare: 0.75 }],
    [GuiNode, { width: 200, height: 50 }, { maxWidth: 100, maxAspect: 2 }, { maxWidth: 150, maxAspect: 3 }],
    [Camera, {}, { viewWidth: 320, viewHeight: 180, aspect: 2 }, { viewWidth: 480, viewHeight: 270, aspect: 17 / 9 }],
    [Camera, { projection: 'perspective', distance: 180 }, { fieldOfView: Math.PI / 4 }, { fieldOfView: 1.1781 }],
    [Camera, { projection: 'perspective' }, { near: 30, far: 1000 }, { near: 20, far: 51000 }],
    [Camera, {}, { clearColor: '#000' }, { clearColor: grey(0.5) }],
    [G.CameraBounds, {}, { left: -120 }, { left: -220 }],
    [G.Sun, { shadowArea: 100 }, { shadowNear: 15, shadowFar: 100 }, { shadowNear: 10, shadowFar: 150 }],
    [G.Joint, rope, { length: 40 }, { length: 60 }],
  ])('case %#', (component, from, to, halfWay) => {
    const game = G.createGame({ width: 640, height: 360 });
    const { world } = game;
    G.mergeTheme(world, { size: 20, color: '#000', panels: { panel: { color: '#fff' } } });
    world.spawn(G.Environment({ clearColor: '#fff' }));
    const entity = world.spawn(component(from), G.CollisionObject({ type: 'static' }));
    tween(world, entity, component, to, { duration: 1 });
    game.tick(30);
    expect(world.get(entity, component)).toEqual(near(halfWay, 3));
  });

  test("in a game's own component", () => {
    const Halo = G.defineComponent('Halo', { radius: 0, body: 10 }, { automatic: { radius: ({ body }) => body * 2 } });
    const world = createTestWorld();
    const entity = world.spawn(Halo());
    tween(world, entity, Halo, { radius: 40 }, { duration: 1 });
    runSystem(world, 'tweens', 30);
    expect(world.get(entity, Halo).radius).toBeCloseTo(30);
  });

  test('and a node in a row keeps its size as it takes a share', () => {
    const game = G.createGame();
    const { world } = game;
    const parent = world.spawn(GuiNode({ flow: 'row', width: 400, height: 40 }));
    const [node] = [G.GuiImage({ image }), GuiNode()].map((part) => world.spawn(part, G.Transform({ parent })));
    tween(world, node, GuiNode, { widthShare: 1 }, { duration: 1e6 });
    game.tick();
    expect(G.guiStateOf(world, node).rectangle.width).toBeCloseTo(100);
  });

  test('and is automatic again after a ping-pong', () => {
    const world = createTestWorld();
    const entity = world.spawn(Sprite({ image }));
    tween(world, entity, Sprite, { width: 120, anchor: [0, 0] }, { runs: 2, pingPong: true });
    runSystem(world, 'tweens', 60);
    expect(world.get(entity, Sprite)).toMatchObject({ width: 0, anchor: undefined });
  });
});

describe('a tween to 0', () => {
  test('shrinks a bar to nothing, and it stays so', () => {
    const game = G.createGame();
    const bar = game.world.spawn(Sprite({ image: G.createImage(100, 10) }));
    tween(game.world, bar, Sprite, { width: 0 }, { duration: 1, easing: 'back-out' });
    game.tick(25);
    const widths = Array.from({ length: 45 }, () => (game.tick(), readDrawList(game.world).quads[0]?.width ?? 0));
    expect(Math.max(...widths)).toBeCloseTo(0);
  });

  test('shrinks text and nodes that are still drawn without fault', () => {
    const game = G.createGame();
    const { world } = game;
    const label = world.spawn(G.Label({ text: 'a b' }));
    const node = world.spawn(G.GuiText({ text: 'a b' }), G.GuiBox());
    tween(world, label, G.Label, { size: 0 });
    tween(world, node, G.GuiText, { size: 0 });
    tween(world, node, GuiNode, { width: 0 });
    game.tick(30);
    expect(G.guiStateOf(world, node).rectangle.width).toBeCloseTo(0);
  });

  test('takes any other automatic field back to what it would show', () => {
    const world = createTestWorld();
    const camera = world.spawn(Camera({ viewWidth: 320, clearColor: '#fff' }));
    tween(world, camera, Camera, { viewWidth: 0, clearColor: undefined }, { duration: 1 });
    runSystem(world, 'tweens', 30);
    expect(world.get(camera, Camera)).toEqual(near({ viewWidth: 480, clearColor: { r: 0.5 } }));
    runSystem(world, 'tweens', 30);
    expect(world.get(camera, Camera)).toMatchObject({ viewWidth: 0, clearColor: undefined });
  });
});

test('a list of vectors among constants is tweened number by number', () => {
  const world = createTestWorld();
  const material = G.defineMaterial({
    name: 'spots',
    constants: {
      spots: [
        [0, 0],
        [2, 2],
      ],
    },
  })();
  G.tweenConstants(
    world,
    material,
    {
      spots: [
        [2, 0],
        [4, 4],
      ],
    },
    { duration: 1 },
  );
  runSystem(world, 'tweens', 30);
  expect(material.constants.spots).toEqual(
    near([
      [1, 0],
      [3, 3],
    ]),
  );
});
