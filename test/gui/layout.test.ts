import * as G from 'gloam';
import { Camera, GuiBox, GuiButton, GuiFollow, GuiImage, GuiNode, GuiPie, GuiScroll, GuiText, Transform } from 'gloam';
import { createTestAtlas } from 'gloam/testing';
import { Gui } from '../../components/gui/gui-state.ts';
import { GuiTrees } from '../../components/gui/internal/gui-trees.ts';
import { fc, near } from '../support/helpers.ts';
import { showing } from './showing.ts';

const whole = (fields) => GuiNode({ widthShare: 1, heightShare: 1, ...fields });
const box = (width, height, fields) => [GuiNode({ width, height, ...fields })];
const corner = (x, y, width, height, fields) => GuiNode({ alignX: 0, alignY: 0, x, y, width, height, ...fields });
const plain = (color = '#f00') => GuiBox({ panel: 'screen', color });

describe('rows and columns', () => {
  const spansIn = (parent, children) =>
    showing([whole({ flow: 'row', ...parent }), ...children.map((fields) => [GuiNode(fields)])])
      .places()
      .map(([x, , width]) => [x, width]);

  // Each expected pair is a child's left edge and its width, in a row of 200.
  test.each([
    [
      'grow shares what is left by weight',
      {},
      [
        { width: 20, grow: 1 },
        { width: 60, grow: 3 },
      ],
      [
        [0, 50],
        [50, 150],
      ],
    ],
    [
      'what one cannot grow by goes to the other',
      {},
      [
        { width: 20, grow: 1, maxWidth: 30 },
        { width: 60, grow: 1 },
      ],
      [
        [0, 30],
        [30, 170],
      ],
    ],
    [
      'too much is taken off by size',
      {},
      [{ width: 100 }, { width: 150 }],
      [
        [0, 80],
        [80, 120],
      ],
    ],
    [
      'shrink weighs the loss',
      {},
      [{ width: 120, shrink: 3 }, { width: 120 }],
      [
        [0, 90],
        [90, 110],
      ],
    ],
    [
      'with shrink 0, a child keeps its size',
      { gap: 10 },
      [{ width: 150, shrink: 0 }, { width: 150 }],
      [
        [0, 150],
        [160, 40],
      ],
    ],
    [
      'a least width holds',
      {},
      [{ width: 150, minWidth: 140 }, { width: 150 }],
      [
        [0, 140],
        [140, 60],
      ],
    ],
    [
      'a share is no less than its least width',
      {},
      [{ minWidth: 150 }, {}],
      [
        [0, 150],
        [150, 50],
      ],
    ],
    [
      'gaps give way to least widths',
      { gap: 40 },
      [{ minWidth: 90 }, { minWidth: 90 }],
      [
        [0, 90],
        [110, 90],
      ],
    ],
    [
      'at the last, all are squeezed alike',
      { gap: 9 },
      [{ minWidth: 300 }, { minWidth: 100 }],
      [
        [0, 150],
        [150, 50],
      ],
    ],
    [
      'justify centres',
      { justify: 'center' },
      [{ width: 20 }, { width: 20 }],
      [
        [80, 20],
        [100, 20],
      ],
    ],
    [
      'justify ends',
      { justify: 'end', gap: 5 },
      [{ width: 20 }, { width: 20 }],
      [
        [155, 20],
        [180, 20],
      ],
    ],
    [
      'justify spreads',
      { justify: 'spread' },
      Array(3).fill({ width: 20 }),
      [
        [0, 20],
        [90, 20],
        [180, 20],
      ],
    ],
  ])('%s', (_, parent, children, expected) => {
    expect(spansIn(parent, children)).toEqual(near(expected));
  });

  // Each H is 6 pixels wide, and a line is 12 high.
  test('long text wraps before a short word beside it is broken, and the row grows taller for it', () => {
    const long = Array(12).fill('HHHH').join(' ');
    const { places, placeOf, root } = showing([
      GuiNode({ flow: 'row' }),
      [GuiText({ text: long })],
      [GuiText({ text: 'HHHHHHHHHH' })],
    ]);
    expect({ short: places()[1], height: placeOf(root)[3] }).toEqual(near({ short: [140, 44, 60, 12], height: 36 }));
  });

  test('text that a column has no room for is cut off at its own node', () => {
    const { world, places } = showing([
      GuiNode({ flow: 'column', height: 12 }),
      ...Array(2).fill([GuiText({ text: 'H' })]),
    ]);
    const clips = world
      .resource(Gui)
      .nodes.slice(1)
      .map(({ innerClip }) => Object.values(innerClip));
    expect(clips).toEqual(places());
  });

  test('stretch makes all the buttons of a menu as wide as the widest', () => {
    const { places } = showing([
      GuiNode({ flow: 'column', stretch: true }),
      [GuiText({ text: 'H' })],
      [GuiText({ text: 'HHHH' })],
    ]);
    expect(places().map(([, , width]) => width)).toEqual([24, 24]);
  });

  test('a row wraps, and is then as large as its lines', () => {
    const { places, placeOf, root } = showing([
      GuiNode({ flow: 'row', wrap: true, gap: 10 }),
      box(80, 20),
      box(90, 10),
      box(50, 30),
    ]);
    expect([placeOf(root), ...places()]).toEqual([
      [10, 20, 180, 60],
      [10, 20, 80, 20],
      [100, 25, 90, 10],
      [10, 50, 50, 30],
    ]);
  });

  test('each line of a wrapping row grows by itself', () => {
    expect(spansIn({ wrap: true }, Array(3).fill({ width: 80, height: 9, grow: 1 }))).toEqual([
      [0, 100],
      [100, 100],
      [0, 200],
    ]);
  });

  test('a column wraps at the height that it can have', () => {
    const { places, placeOf, root } = showing([GuiNode({ flow: 'column', wrap: true }), ...Array(3).fill(box(30, 40))]);
    expect([placeOf(root), ...places()]).toEqual([
      [70, 10, 60, 80],
      [70, 10, 30, 40],
      [70, 50, 30, 40],
      [100, 10, 30, 40],
    ]);
  });

  test('whatever the sizes, children stay in their parent and off one another', () => {
    const length = fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 150 }));
    const few = fc.integer({ min: 0, max: 3 });
    const share = fc.constantFrom(0, 0, 0.3, 1);
    const fields = fc.record(
      {
        ...Object.fromEntries(
          ['width', 'height', 'minWidth', 'minHeight', 'maxWidth', 'maxHeight', 'x'].map((name) => [name, length]),
        ),
        ...{ widthShare: share, heightShare: share, alignX: share, grow: few, shrink: few, columns: few, padding: few },
        ...{
          margin: fc.integer({ min: 0, max: 30 }),
          gap: fc.integer({ min: 0, max: 30 }),
          wrap: fc.boolean(),
          stretch: fc.boolean(),
        },
        justify: fc.constantFrom('start', 'center', 'end', 'spread'),
      },
      { requiredKeys: [] },
    );
    const leaf = fc
      .tuple(fields, fc.boolean())
      .map(([own, hasText]) => [GuiNode(own), ...(hasText ? [GuiText({ text: 'HH HHH H' })] : [])]);
    const over = (child) =>
      fc
        .tuple(fields, fc.constantFrom('row', 'column', 'grid'), fc.array(child, { minLength: 1, maxLength: 5 }))
        .map(([own, flow, children]) => [GuiNode({ ...own, flow }), ...children]);
    const { game, world } = showing();
    const shared = (a, b, at, size) => Math.min(a[at] + a[size], b[at] + b[size]) - Math.max(a[at], b[at]);
    const overlap = (a, b) => Math.min(shared(a, b, 'x', 'width'), shared(a, b, 'y', 'height'));
    const isWithin = (a, b) =>
      shared(a, b, 'x', 'width') > a.width - 1e-4 && shared(a, b, 'y', 'height') > a.height - 1e-4;
    fc.assert(
      fc.property(over(fc.oneof(leaf, over(leaf))), (tree) => {
        const root = G.spawnTree(world, tree);
        game.tick();
        const faults = world
          .resource(Gui)
          .nodes.flatMap(({ content, children }) =>
            children
              .map(({ rectangle }) => rectangle)
              .filter(
                (one, i, all) => !isWithin(one, content) || all.slice(0, i).some((other) => overlap(one, other) > 1e-4),
              ),
          );
        world.despawn(root);
        expect(faults).toEqual([]);
      }),
      { numRuns: 150 },
    );
  });
});

describe('a grid', () => {
  test('makes each column as wide as its widest cell, and each row as tall as its tallest', () => {
    const { places, placeOf, root } = showing([
      GuiNode({ flow: 'grid', columns: 2, gap: 4, stretch: true }),
      box(20, 10),
      box(50, 20),
      box(40, 16),
      [GuiText({ text: 'H' })],
    ]);
    expect([placeOf(root), ...places()]).toEqual([
      [53, 30, 94, 40],
      [63, 35, 20, 10],
      [97, 30, 50, 20],
      [53, 54, 40, 16],
      [97, 54, 50, 16],
    ]);
  });

  test('gives what is left to a column that has a share or grows', () => {
    for (const wide of [box(0, 10), box(30, 10, { grow: 1 })]) {
      const { places } = showing([whole({ flow: 'grid', columns: 2 }), box(40, 10), wide]);
      expect(places()[1]).toEqual([40, 0, 160, 10]);
    }
  });

  test('has as many columns as fit, and scrolls in a list', () => {
    const tree = [whole({ flow: 'grid', gap: 2 }), GuiScroll({ position: 999 }), ...Array(13).fill(box(46, 40))];
    // The bar leaves 188 pixels, in which three fit. Five rows take 208.
    const { places } = showing(tree);
    expect(places().slice(-2)).toEqual([
      [96, 18, 46, 40],
      [0, 60, 46, 40],
    ]);
  });
});

test.each([
  [{ alignX: 0, minWidth: 150 }, 30],
  [{ alignX: 1, minWidth: 150 }, 10],
  [{ alignX: 0, minWidth: 180 }, 20],
  [{ alignX: 1, minWidth: 180 }, 0],
  [{ alignX: 0.5, minWidth: 165 }, 15],
])('of margins of 30 and 40 in 200, that on the aligned side goes last: %j is at %d', (fields, x) => {
  const { placeOf, root } = showing([GuiNode({ margin: [30, 0, 40, 0], ...fields })]);
  expect(placeOf(root)).toEqual(near([x, 0, fields.minWidth, 100]));
});

describe('a node that scales or turns', () => {
  test('takes its children along, for drawing and for clicks, and leaves the layout alone', () => {
    const { world, root, children, placeOf, drawn, click, clicks, game } = showing([
      GuiNode({ width: 80, height: 40, rotation: Math.PI / 2, scaleX: 0.5 }),
      [corner(0, 0, 20, 10), GuiButton({ panel: 'screen' }), plain()],
    ]);
    // From the middle, the child spans -20 to -10 across once scaled, and 20 to 10 up. A quarter turn takes it down left.
    expect(placeOf(children[0])).toEqual(near([80, 60, 10, 10]));
    expect(drawn()[0].bounds).toEqual(near({ left: 80, right: 90, top: -60, bottom: -70 }));
    click(65, 35);
    click(85, 65);
    expect(clicks).toEqual([{ entity: children[0] }]);
    world.set(root, GuiNode, { rotation: 0, scaleX: -1, pivotX: 0 });
    game.tick();
    expect(placeOf(children[0])).toEqual(near([40, 30, 20, 10]));
  });

  test('is clicked only inside its turned edges, and inside those of what clips it', () => {
    const { world, children } = showing([
      GuiNode({ width: 40, height: 40, rotation: Math.PI / 4, clip: true }),
      [GuiNode({ scaleX: 3, scaleY: 3 }), GuiButton()],
    ]);
    // The diamond's corners are 28.3 from the middle.
    const picked = [
      [127, 50],
      [118, 68],
      [100, 23],
      [100, 20],
    ].map((point) => G.pickGuiNode(world, point));
    expect(picked).toEqual([children[0], undefined, children[0], undefined]);
  });

  test('can be tweened, and fades with its children', () => {
    const { world, game, root, drawn } = showing([
      GuiNode({ width: 40, height: 40 }),
      [plain(), GuiNode({ alpha: 0.8 })],
    ]);
    G.tween(world, root, GuiNode, { scaleX: 2, scaleY: 0, alpha: 0 }, { duration: 1 });
    game.tick(30);
    expect(drawn()).toEqual([near({ alpha: 0.4, bounds: { left: 70, right: 130, top: -40, bottom: -60 } }, 2)]);
    game.tick(31);
    expect({ drawn: drawn(), picked: G.pickGuiNode(world, [100, 50]) }).toEqual({ drawn: [], picked: undefined });
  });

  test('as a list, follows a drag along its own axis', () => {
    const { world, root, touch } = showing([
      GuiNode({ width: 80, height: 40, scaleY: 2, rotation: Math.PI / 2 }),
      GuiScroll(),
      box(0, 400),
    ]);
    touch(130, 60);
    touch(70, 60);
    expect(world.get(root, GuiScroll).position).toBeCloseTo(30);
  });
});

describe('a node that follows', () => {
  const bar = (fields) => [GuiNode({ width: 20, height: 4, alignY: 1, ...fields }), plain()];

  test.each([
    ['zoomed', { zoom: 2 }, { x: 10 }, [140, 20]],
    ['turned', {}, { rotation: Math.PI / 2 }, [115, 80]],
    ['in a viewport', { viewport: { x: 0.5, y: 0, width: 0.5, height: 0.5 } }, {}, [165, 17.5]],
  ])('stands on its target under a camera that is %s', (_, fields, place, [x, y]) => {
    const { world, game, placeOf } = showing();
    const camera = world.spawn(Camera(fields), Transform(place));
    const node = world.spawn(
      ...bar({ camera, adjust: 'none' }),
      GuiFollow({ target: world.spawn(Transform({ x: 30, y: 10 })), y: 5 }),
    );
    game.tick();
    expect(placeOf(node)).toEqual([x - 10, Math.round(y) - 4, 20, 4]);
  });

  test('keeps up in the very frame, between ticks, in perspective, and is gone behind the eye', () => {
    const run = (world) => world.each([Transform, G.GameObject], (place) => (place.x += 9));
    const { world, game, placeOf } = showing(undefined, { systems: [{ name: 'run', phase: 'fixed', run }] });
    world.spawn(Camera({ projection: 'perspective' }), Transform({ rotationX: 0.6 }));
    const hero = G.spawnTree(world, [G.GameObject(), [...bar(), GuiFollow({ z: 12 })]]);
    const [node] = G.childrenOf(world, hero);
    game.step(2.5 / 60);
    const { x, y } = G.drawnPose(world, hero);
    const [across, down] = G.worldToScreen(world, [x, y, 12]);
    expect(placeOf(node)).toEqual([Math.round(across) - 10, Math.round(down) - 4, 20, 4]);
    world.set(node, GuiFollow, { z: 1e5 });
    game.tick();
    expect(placeOf(node)).toBeUndefined();
  });

  test('leaves with its target or waits at the edge, is clicked where it is, and lies under the rest', () => {
    const { world, game, root, placeOf, click, clicks } = showing([corner(0, 0, 30, 100), GuiButton()]);
    const target = world.spawn(Transform({ x: -900 }));
    const node = world.spawn(...bar({ margin: 2, alignY: 0.5 }), GuiButton(), GuiFollow({ target }));
    const after = (change) => change() ?? game.tick() ?? placeOf(node);
    expect(after(() => {})).toBeUndefined();
    expect(after(() => world.set(node, GuiFollow, { staysInView: true }))).toEqual([2, 48, 20, 4]);
    click(10, 50);
    after(() => G.teleport(world, target, { x: 50 }));
    click(150, 50);
    expect(clicks).toEqual([{ entity: root }, { entity: node }]);
    expect(after(() => world.despawn(target))).toBeUndefined();
  });
});

test('a cursor can keep its own size', () => {
  const { world, game, input, drawn } = showing();
  const widths = [true, false].map((scaled) => {
    G.mergeTheme(world, { scale: 3, cursors: { default: { image: G.createImage(8, 8), hotSpot: [2, 0], scaled } } });
    input.movePointer(50, 50);
    game.tick();
    return [drawn()[0].bounds.left, drawn()[0].bounds.right];
  });
  expect(widths).toEqual([
    [44, 68],
    [48, 56],
  ]);
});

test("the screen's size in inches goes by 96 pixels to the inch, or by what the game knows", () => {
  const { world } = showing();
  const screen = Object.assign(world.resource(G.Screen), { width: 384, height: 288 });
  expect(G.screenInches(world)).toEqual(near({ width: 4, height: 3, diagonal: 5, displayDiagonal: 5 }));
  screen.pixelsPerInch = 192;
  expect(G.screenInches(world).diagonal).toBeCloseTo(2.5);
});

test.each(['frame', 'tick', 'real'])(
  'a GUI image plays a flipbook on the %s clock, with no sprite in the world',
  (clock) => {
    const animation = createTestAtlas({ animations: { spin: 4 } }).animation('spin');
    const { game, drawn } = showing([GuiScroll(), [GuiImage(), G.Flipbook({ animation, clock })]]);
    game.world.time.paused = clock === 'real';
    game.step(0.02);
    const shown = [0, 1, 2].map(() => game.step(0.1) ?? drawn()[0].image);
    expect(shown).toEqual(animation.frames.slice(1).map(({ name }) => name));
    expect(game.world.query(G.Sprite).rows.map((row) => game.world.get(row, G.Sprite).visible)).toEqual([false]);
  },
);

describe('what is kept between frames', () => {
  test('is laid out again only under the root that has changed', () => {
    const { world, game, root } = showing([GuiText({ text: 'Score: 0' })]);
    G.spawnTree(world, [GuiBox(), [GuiButton()]]);
    game.tick();
    const before = world.resource(Gui).nodes;
    world.set(root, GuiText, { text: 'Score: 0' });
    world.spawn(Transform());
    game.tick();
    expect(world.resource(Gui).nodes).toBe(before);
    world.set(root, GuiText, { text: 'Score: 1' });
    game.tick();
    expect(world.resource(Gui).nodes.map((node, i) => node === before[i])).toEqual([false, true, true]);
  });

  test('is always what a fresh layout would draw, however the GUI is changed', () => {
    const pick = (list, number) => list[number % list.length];
    const parts = (b) => [
      GuiBox(),
      GuiButton(),
      GuiText({ text: 'H H' }),
      GuiPie(),
      GuiScroll(),
      GuiFollow(),
      GuiNode({ height: 30 + b }),
    ];
    const changes = [
      (world, node, b) => world.spawn(Transform({ parent: node }), GuiNode({ width: 20 + b }), pick(parts(b), b)),
      (world, node, b) => world.spawn(Transform({ parent: node }), GuiText({ text: `${b}` })),
      (world, _, b) => world.spawn(GuiBox(), GuiNode({ flow: pick(['row', 'column', 'grid'], b), maxHeight: 60 })),
      (world, node, b) => world.add(node, pick(parts(b), b)),
      (world, node, b) => world.remove(node, pick(parts(b).slice(0, -1), b).component),
      (world, node) => world.components(node).length === 2 && world.remove(node, GuiNode),
      (world, node) => world.despawn(node),
      (world, node, b, other) =>
        world.set(node, Transform, {
          parent: world.hierarchy.isWithin(world.row(other), world.row(node)) ? undefined : other,
        }),
      (world, node, b) => world.add(node, G.GameObject({ enabled: b % 2 === 0 })),
      (world, node, b) =>
        world.set(
          node,
          GuiNode,
          pick([{ visible: b % 3 > 0 }, { rotation: b }, { layer: b % 3 }, { alpha: b / 40 }, { clip: true }], b),
        ),
      (world, node, b) => (world.columns(GuiNode)[pick(['width', 'scaleX', 'gap'], b)][world.row(node)] = b),
      (world, _, b) => world.each([GuiText], (text) => (text.text = `H${b}`)),
      (world, _, b) => world.each([GuiPie], (pie) => (pie.color = b)),
      (world, node, b) => world.has(node, GuiText) && (world.columns(GuiText).size[world.row(node)] = b),
      (world, node, b) =>
        world.has(node, GuiButton) &&
        (b % 2 ? G.focusGuiNode(world, node) : world.set(node, GuiButton, { disabled: true })),
      (world, _, b) => world.resource(G.Input).movePointer(b * 5, 50),
      (world, _, b) => G.mergeTheme(world, { scale: 1 + (b % 2) }),
      (world, _, b) => (world.resource(G.Screen).width = 160 + b),
    ];
    const step = fc.tuple(fc.nat(changes.length + 5), fc.nat(99), fc.nat(40), fc.nat(99), fc.boolean());
    fc.assert(
      fc.property(fc.array(step, { minLength: 25, maxLength: 40 }), (steps) => {
        const [kept, fresh] = [0, 1].map(() =>
          showing([GuiBox(), GuiNode({ flow: 'row' }), [GuiNode(), [GuiButton()]]]),
        );
        for (const [kind, a, b, c, hasFrame] of steps) {
          for (const { world } of [kept, fresh]) {
            const nodes = world.query(Transform, G.includeDisabled).rows.map((row) => world.entity(row));
            const node = pick(nodes, a) ?? world.spawn(GuiBox());
            if (!world.has(node, GuiNode)) world.add(node, GuiNode());
            else pick(changes, kind)(world, node, b, pick(nodes, c) ?? node);
          }
          if (!hasFrame) continue;
          fresh.world.resource(GuiTrees).forget();
          const [mine, right] = [kept, fresh].map(({ game, drawn }) => game.tick() ?? JSON.stringify(drawn()));
          expect(mine).toBe(right);
        }
      }),
      { numRuns: 25 },
    );
  });
});
