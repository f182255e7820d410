import {
  applyConstraint,
  Camera,
  childrenOf,
  createGame,
  createImage,
  defineScene,
  focusGuiNode,
  GameObject,
} from 'gloam';
import { getTheme, GuiBox, GuiButton, GuiClicked, GuiImage, GuiNode, GuiScroll, guiSize, guiStateOf } from 'gloam';
import { GuiText, guiToScreen, mergeTheme, pickGuiNode, pushScene, Screen, screenDeltaToGui, screenToGui } from 'gloam';
import { setTheme, spawnTree, switchScene, TouchButton, TouchStick, Transform, worldToGui } from 'gloam';
import { readDrawList, recordEvents, runSystem } from 'gloam/testing';
import { fc, gloamError, near } from '../support/helpers.ts';

const rectangle = (x, y, width, height) => ({ x, y, width, height });

describe('applyConstraint', () => {
  const parent = rectangle(10, 20, 200, 100);

  test.each([
    [{}, [10, 20, 200, 100]],
    [
      { rightOf: rectangle(0, 0, 50, 9), above: rectangle(0, 100, 9, 9), widthShare: 0.5, alignX: 1 },
      [130, 20, 80, 80],
    ],
    [{ leftOf: rectangle(110, 0, 9, 9), below: rectangle(0, 0, 9, 60), margin: [5, 10, 15, 20] }, [15, 70, 80, 30]],
    [{ margin: [60, 0, 20, 0], minWidth: 160 }, [40, 20, 160, 100]],
    [{ maxWidth: 50, heightShare: 0.1, minHeight: 30, alignY: 0, x: 3, y: 4 }, [88, 24, 50, 30]],
    [{ minWidth: 180, maxAspect: 1 }, [60, 20, 100, 100]],
    [{ minHeight: 90, minAspect: 4 }, [10, 45, 200, 50]],
    [{ width: 20, height: 20, x: 999, finish: (placed) => ({ ...placed, x: placed.x - 5 }) }, [185, 60, 20, 20]],
  ])('%j gives %j', (constraint, expected) => {
    expect(applyConstraint(constraint, parent)).toEqual(near(rectangle(...expected)));
  });

  test('always lies inside the parent, and keeps to its aspect ratio', () => {
    const within = (min, max) => fc.double({ min, max, noNaN: true });
    const [size, place, share] = [within(0, 500), within(-500, 500), within(0, 1)];
    const rectangles = fc.record({ x: place, y: place, width: size, height: size });
    const constraints = fc.record(
      {
        ...Object.fromEntries(['leftOf', 'rightOf', 'above', 'below'].map((name) => [name, rectangles])),
        ...Object.fromEntries(
          ['width', 'height', 'minWidth', 'minHeight', 'maxWidth', 'maxHeight'].map((name) => [name, size]),
        ),
        ...{ widthShare: share, heightShare: share, alignX: share, alignY: share, x: place, y: place },
        ...{ margin: fc.tuple(size, size, size, size), minAspect: within(0.1, 1), maxAspect: within(1, 9) },
        finish: rectangles.map((anywhere) => () => anywhere),
      },
      { requiredKeys: [] },
    );
    fc.assert(
      fc.property(constraints, rectangles, (constraint, outer) => {
        const { x, y, width, height } = applyConstraint(constraint, outer);
        const { minAspect = 0, maxAspect = 1e300 } = constraint.finish ? {} : constraint;
        const slack = [
          width,
          height,
          x - outer.x,
          y - outer.y,
          outer.x + outer.width - x - width,
          outer.y + outer.height - y - height,
        ];
        const shape = [
          width - height * minAspect,
          constraint.maxAspect && !constraint.finish ? height * maxAspect - width : 0,
        ];
        expect(Math.min(...slack, ...shape)).toBeGreaterThan(-1e-9);
      }),
      { numRuns: 1000 },
    );
  });
});

function setUp(window = {}) {
  const game = createGame({ width: 200, height: 100 });
  const { world, input } = game;
  Object.assign(world.resource(Screen), window);
  const placeOf = (entity) => runSystem(world, 'gui-layout') ?? Object.values(guiStateOf(world, entity).rectangle);
  const touch = (x, y, buttons, id = 0) => input.send({ kind: 'pointer', id, x, y, buttons });
  const click = (x, y) => [game.tick(), touch(x, y, 1), touch(x, y, 0), game.tick()];
  return {
    game,
    world,
    input,
    placeOf,
    touch,
    click,
    clicks: recordEvents(world, GuiClicked),
    spawn: (...tree) => spawnTree(world, tree),
  };
}

describe('gui-layout', () => {
  test.each([
    ['fit', [2, 2]],
    ['zoom', [3, 3]],
    ['stretch', [2, 3]],
    ['none', [1, 1]],
  ])('adjust %s scales a node anchored at the bottom right by %j, and conversions agree', (adjust, [x, y]) => {
    const { world, spawn, placeOf } = setUp({ width: 400, height: 300 });
    const node = spawn(GuiNode({ adjust, alignX: 1, alignY: 1, x: -10, width: 20, height: 10 }));
    expect(placeOf(node)).toEqual([400 - 30 * x, 300 - 10 * y, 20 * x, 10 * y]);
    expect([
      screenToGui(world, [60, 60], { adjust }),
      guiToScreen(world, [1, 1], { adjust }),
      screenDeltaToGui(world, [6, 6], { adjust }),
    ]).toEqual([
      [60 / x, 60 / y],
      [x, y],
      [6 / x, 6 / y],
    ]);
  });

  test("a node can lie in a camera's viewport, and worldToGui puts it on a world point", () => {
    const { world, spawn, placeOf } = setUp({ width: 400, height: 300 });
    const camera = world.spawn(Camera({ resize: 'letterbox', zoom: 2 }), Transform({ x: 500 }));
    const [x, y] = worldToGui(world, [510, 5], { camera });
    expect([x, y, placeOf(spawn(GuiNode({ camera, alignX: 0, alignY: 0, x, y, width: 1, height: 1 })))]).toEqual(
      near([120, 40, [240, 130, 2, 2]]),
    );
  });

  test("the theme's scale applies unless a node opts out, and themes merge and are replaced", () => {
    const { world, spawn, placeOf } = setUp();
    mergeTheme(world, { scale: 2, panels: { panel: { color: '#f00' } } });
    const nodes = [true, false].map((scaled) => spawn(GuiNode({ scaled, width: 10, height: 10 })));
    expect([nodes.map((node) => placeOf(node)[2]), guiSize(world)]).toEqual([
      [20, 10],
      { real: [200, 100], scaled: [100, 50] },
    ]);
    expect(() => mergeTheme(world, { scale: 9, panels: { panel: { border: -1 } } })).toThrow(
      gloamError('invalid-field', 'panel.border'),
    );
    expect(getTheme(world)).toMatchObject({ scale: 2, panels: { panel: { color: { r: 1 }, border: 1 } } });
    setTheme(world, { color: '#000' });
    expect([getTheme(world).scale, getTheme(world).panels.panel.color.r < 1]).toEqual([1, true]);
  });

  test('rows and columns give each child its size, share out the rest, and skip what is hidden', () => {
    const { world, spawn, placeOf } = setUp();
    const image = createImage(30, 8);
    const row = spawn(
      GuiNode({ flow: 'row', gap: 10, padding: 5, heightShare: 1 }),
      [GuiImage({ image })],
      [GuiNode({ visible: false })],
      [GuiNode({ widthShare: 1 })],
      [GuiNode({ widthShare: 0.4 })],
    );
    const [a, , b, c] = childrenOf(world, row);
    expect([a, b, c].map(placeOf)).toEqual(
      near([
        [5, 46, 30, 8],
        [45, 5, 100, 90],
        [155, 5, 40, 90],
      ]),
    );
    // Each H is 6 pixels wide, and a line is 12 high.
    const column = spawn(
      GuiNode({ flow: 'column', gap: 2, maxWidth: 20 }),
      [GuiText({ text: 'HH HH' })],
      [GuiButton(), GuiNode({ height: 9 })],
    );
    expect([column, ...childrenOf(world, column)].map(placeOf)).toEqual(
      near([
        [90, 32.5, 20, 35],
        [94, 32.5, 12, 24],
        [90, 58.5, 20, 9],
      ]),
    );
  });

  test('a node is placed by its neighbours in any order, and a cycle names its nodes', () => {
    const { world, spawn, placeOf } = setUp();
    const [rest, bar] = ['rest', 'bar'].map((name) => spawn(GameObject({ name }), GuiNode({ alignY: 0 })));
    world.set(bar, GuiNode, { height: 30 });
    world.set(rest, GuiNode, { below: bar });
    expect(placeOf(rest)).toEqual([0, 30, 200, 70]);
    world.set(bar, GuiNode, { above: rest });
    expect(() => placeOf(rest)).toThrow('"rest" needs "bar" needs "rest"');
  });
});

describe('input', () => {
  const corner = (x, y, fields) => GuiNode({ alignX: 0, alignY: 0, x, y, width: 40, height: 20, ...fields });

  test('the GUI takes a click before the world does, from the topmost layer, and only where it shows', () => {
    const { world, input, spawn, click, clicks } = setUp();
    const top = spawn(corner(0, 0, { layer: 1 }), GuiButton());
    spawn(corner(0, 0), GuiButton());
    spawn(corner(50, 0), GuiButton({ disabled: true }));
    const words = spawn(corner(100, 0), GuiText({ text: 'H [H](door)', links: true }));
    const seenByWorld = [
      [5, 5],
      [55, 5],
      [112, 10],
      [102, 10],
      [5, 50],
    ].map((point) => click(...point) && input.pressed('MouseLeft'));
    expect([seenByWorld, clicks]).toEqual([
      [false, false, false, true, true],
      [{ entity: top }, { entity: words, link: 'door' }],
    ]);
    expect([pickGuiNode(world, [5, 5]), pickGuiNode(world, [102, 10]), pickGuiNode(world, [5, 50])]).toEqual([
      top,
      words,
      undefined,
    ]);
  });

  test('gui-pointers: a button is hovered and pressed, and sliding off cancels the click', () => {
    const { world, spawn, touch, clicks } = setUp();
    const button = spawn(corner(0, 0), GuiButton());
    runSystem(world, 'gui-layout');
    const states = [
      [5, 5, 0],
      [5, 5, 1],
      [90, 5, 1],
      [90, 5, 0],
    ].map((pointer) => {
      touch(...pointer);
      runSystem(world, ['gui-pointers', 'gui-layout']);
      return ['hovered', 'pressed'].filter((state) => guiStateOf(world, button)[state]).join();
    });
    expect([states, clicks]).toEqual([['hovered', 'hovered,pressed', '', ''], []]);
  });

  test('a list scrolls by wheel, drag and buttons, within its content, and clips what can be clicked', () => {
    const { game, world, input, spawn, touch, click, clicks } = setUp();
    const list = spawn(
      corner(0, 0, { width: 100, height: 50 }),
      GuiScroll(),
      ...Array(8).fill([GuiButton(), GuiNode({ height: 20 })]),
    );
    const after = (act) => [game.tick(), act(), game.tick(), world.get(list, GuiScroll).position][3];
    expect([
      after(() => [touch(5, 5, 0), input.send({ kind: 'wheel', amount: 1 })]),
      after(() => [touch(5, 40, 1), touch(5, 10, 1), touch(5, 10, 0)]),
      after(() => click(95, 5)),
      after(() => input.send({ kind: 'wheel', amount: 50 })),
    ]).toEqual([36, 66, 30, 110]);
    expect([input.wheel, clicks]).toEqual([0, []]);
    world.set(list, GuiScroll, { position: 30 });
    for (const y of [15, 60]) click(5, y);
    expect(clicks).toEqual([{ entity: childrenOf(world, list)[2] }]);
  });

  test('gui-focus moves by direction and by Tab, scrolls into view, and accepts', () => {
    const { world, input, spawn, clicks } = setUp();
    const list = spawn(
      corner(0, 0, { height: 30 }),
      GuiScroll(),
      ...[false, true, false].map((disabled) => [GuiButton({ disabled }), GuiNode({ height: 20 })]),
    );
    const buttons = [...childrenOf(world, list), spawn(corner(100, 10), GuiButton())];
    const press = (control) => {
      runSystem(world, 'gui-layout');
      input.press(control);
      input.release(control);
      runSystem(world, ['frame-input', 'gui-focus']);
      return buttons.findIndex((button) => guiStateOf(world, button).focused);
    };
    expect(['ArrowDown', 'Tab', 'GamepadDown'].map(press)).toEqual([-1, 0, 2]);
    expect(world.get(list, GuiScroll).position).toBe(30);
    expect(['ArrowRight', 'ArrowRight', 'GamepadA', 'Tab'].map(press)).toEqual([3, 3, 3, 0]);
    expect(clicks).toEqual([{ entity: buttons[3] }]);
  });

  test('an on-screen stick and button work at once, and a tap is not missed', () => {
    const { game, input, spawn, touch } = setUp();
    spawn(corner(0, 0, { width: 60, height: 60 }), TouchStick());
    spawn(corner(100, 0), TouchButton({ control: 'TouchFire' }));
    game.tick();
    for (const pointer of [
      [30, 30, 1, 1],
      [40, 30, 1, 1],
      [110, 5, 1, 2],
      [110, 5, 0, 2],
    ])
      touch(...pointer);
    game.tick();
    expect([input.axis('TouchStickRight'), input.pressed('TouchFire'), input.held('MouseLeft')]).toEqual([
      near(0.5),
      true,
      false,
    ]);
    input.releaseAll();
    game.tick();
    expect(input.axis('TouchStickRight')).toBe(0);
  });

  test('what lies under a pushed scene takes no input', async () => {
    const { world, input, spawn, click, clicks } = setUp();
    await switchScene(
      world,
      defineScene({ name: 'game', enter: () => focusGuiNode(world, spawn(corner(0, 0), GuiButton())) }),
    );
    await pushScene(world, defineScene({ name: 'menu', enter() {} }));
    input.press('Enter');
    click(5, 5);
    expect(clicks).toEqual([]);
  });
});

test("draw-gui draws the screen's background, then nodes by layer with their alpha, then the cursor at its hot spot", () => {
  const { world, input, spawn } = setUp();
  const panels = { screen: { color: '#001' }, plain: { color: '#f00' } };
  mergeTheme(world, { panels, cursors: { default: { image: createImage(8, 8), hotSpot: [2, 3] } } });
  spawn(GuiNode({ layer: 1, alpha: 0.4, width: 10, height: 10 }), [GuiBox({ panel: 'plain' })]);
  spawn(GuiBox({ panel: 'plain', color: '#0f0' }), GuiNode({ margin: 5 }));
  input.movePointer(50, 50);
  runSystem(world, ['gui-layout', 'draw-gui']);
  expect(
    readDrawList(world, 'overlay').quads.map(({ tint, alpha, bounds }) => [tint, alpha, bounds.left, bounds.top + 0]),
  ).toEqual([
    ['#000011', 1, 0, 0],
    ['#00ff00', 1, 5, -5],
    ['#ff0000', 0.4, 95, -45],
    ['#ffffff', 1, 48, -47],
  ]);
});
