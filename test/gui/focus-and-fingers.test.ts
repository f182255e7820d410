import {
  Camera,
  childrenOf,
  createGame,
  defineScene,
  focusGuiNode,
  GuiBox,
  GuiButton,
  GuiClicked,
  GuiImage,
} from 'gloam';
import { GuiNode, GuiScroll, guiStateOf, GuiText, loadSnapshot, pickGuiNode, play, popScene, pushScene } from 'gloam';
import { defineComponent, saveSnapshot, spawnTree, switchScene, TouchStick, Transform } from 'gloam';
import { createTestAtlas, readDrawList, recordEvents } from 'gloam/testing';

const rows = (count) => Array.from({ length: count }, () => [GuiNode({ height: 20 }), GuiButton()]);
/** It shows 60 of its 100 pixels. */
const innerList = () => [GuiNode({ height: 60 }), GuiScroll(), ...rows(5)];
const column = (count) => [GuiNode({ flow: 'column' }), ...rows(count)];

function showing(tree = [GuiNode()]) {
  const game = createGame({ width: 200, height: 100 });
  const { world, input } = game;
  const root = spawnTree(world, tree);
  game.tick();
  return {
    ...{ game, world, root, children: childrenOf(world, root), clicks: recordEvents(world, GuiClicked) },
    touch: (id, x, y, buttons = 1) => input.send({ kind: 'pointer', id, x, y, buttons }) ?? game.tick(),
    tap: (control) => input.press(control) ?? input.release(control) ?? game.tick(),
    positionOf: (list) => world.get(list, GuiScroll).position,
    focusIn: (buttons) => buttons.findIndex((one) => world.alive(one) && guiStateOf(world, one).focused),
  };
}

describe('order', () => {
  test('a later node is in front, whatever row it took, also after a load', async () => {
    const game = createGame();
    const { world } = game;
    const bullet = world.spawn(Transform());
    world.spawn(GuiBox());
    world.despawn(bullet);
    game.tick();
    const menu = world.spawn(GuiBox());
    game.tick();
    const loaded = createGame().world;
    await loadSnapshot(loaded, await saveSnapshot(world));
    expect([world, loaded].map((one) => pickGuiNode(one, [9, 9]))).toEqual([menu, menu]);
  });

  test('a load that fails leaves the nodes as they were', async () => {
    const Fragile = defineComponent('Fragile', {}, { onRestore: () => JSON.parse('{') });
    const { game, world, root } = showing([GuiBox()]);
    const other = createGame().world;
    other.spawn(Fragile());
    const options = { definitions: { Fragile } };
    await expect(loadSnapshot(world, await saveSnapshot(other, options), options)).rejects.toThrow('threw');
    game.tick();
    expect(pickGuiNode(world, [9, 9])).toBe(root);
  });

  test('Tab goes in reading order, though a button is lifted to a higher layer', () => {
    const { game, world, children, tap, focusIn } = showing(column(3));
    world.set(children[1], GuiNode, { layer: 1 });
    game.tick();
    expect([1, 2, 3].map(() => tap('Tab') ?? focusIn(children))).toEqual([0, 1, 2]);
  });
});

describe('the focus', () => {
  const losses = {
    disabled: (world, button) => world.set(button, GuiButton, { disabled: true }),
    hidden: (world, button) => world.set(button, GuiNode, { visible: false }),
    despawned: (world, button) => world.despawn(button),
  };
  const keys = Object.entries({ GamepadDown: 3, ArrowUp: 1, Tab: 3 });

  test.each(Object.keys(losses).flatMap((loss) => keys.map((key) => [loss, ...key])))(
    'goes on from the third of five buttons once that is %s: %s takes it to index %i',
    (loss, key, index) => {
      const { game, world, children, tap, focusIn } = showing(column(5));
      focusGuiNode(world, children[2]);
      game.tick();
      losses[loss](world, children[2]);
      game.tick();
      tap(key);
      expect(focusIn(children)).toBe(index);
    },
  );

  test('does not pass to another menu once its own has gone', () => {
    const { game, world, root, children, tap, focusIn } = showing(column(2));
    const hud = world.spawn(GuiButton());
    focusGuiNode(world, children[0]);
    game.tick();
    world.despawn(root);
    tap('ArrowDown');
    expect(focusIn([hud])).toBe(-1);
  });

  test('comes back to a menu when the scene over it is popped', async () => {
    const { game, world, focusIn } = showing();
    const buttons = [];
    const enter = () => focusGuiNode(world, buttons[buttons.push(world.spawn(GuiButton())) - 1]);
    await switchScene(world, defineScene({ name: 'menu', enter }));
    await pushScene(world, defineScene({ name: 'options', enter }));
    game.tick();
    expect(focusIn(buttons)).toBe(1);
    popScene(world);
    game.tick();
    expect(focusIn(buttons)).toBe(0);
  });

  test.each(['Tab', 'focusGuiNode'])('given by %s, scrolls each list just far enough', (way) => {
    const { game, world, root, children, tap, positionOf } = showing([
      GuiScroll(),
      ...rows(5),
      innerList(),
      ...rows(3),
    ]);
    if (way === 'Tab') for (let i = 0; i < 9; i++) tap('Tab');
    else focusGuiNode(world, childrenOf(world, children[5])[3]);
    game.tick();
    expect({ inner: positionOf(children[5]), outer: positionOf(root) }).toEqual({ inner: 20, outer: 60 });
  });
});

describe('lists within lists', () => {
  test('the wheel gives the outer list what the inner one has no room for', () => {
    const { game, root, children, positionOf } = showing([GuiScroll(), innerList(), ...rows(6)]);
    game.input.movePointer(50, 30);
    game.input.send({ kind: 'wheel', amount: 2 });
    game.tick();
    expect({ inner: positionOf(children[0]), outer: positionOf(root) }).toEqual({ inner: 40, outer: 32 });
  });

  test('so does a drag', () => {
    const { root, children, touch, positionOf } = showing([GuiScroll(), innerList(), ...rows(6)]);
    for (const y of [55, 30, 5]) touch(1, 50, y);
    expect({ inner: positionOf(children[0]), outer: positionOf(root) }).toEqual({ inner: 40, outer: 10 });
  });
});

describe('several fingers', () => {
  test('drag a list as far as one does, hand over without a jump, and click nothing', () => {
    const { root, touch, positionOf, clicks } = showing([GuiScroll(), ...rows(12)]);
    touch(3, 120, 5);
    for (const y of [80, 70, 60]) for (const id of [1, 2]) touch(id, 40 * id, y);
    expect(positionOf(root)).toBe(20);
    touch(1, 40, 60, 0);
    touch(2, 80, 55);
    expect(positionOf(root)).toBe(25);
    touch(3, 120, 5, 0);
    expect(clicks).toEqual([]);
  });

  test('click a button once', () => {
    const { root, touch, clicks } = showing([GuiButton()]);
    for (const buttons of [1, 0]) for (const id of [1, 2]) touch(id, 40 * id, 50, buttons);
    expect(clicks).toEqual([{ entity: root }]);
  });

  test('do not push a stick both ways', () => {
    const { game, touch } = showing([TouchStick()]);
    touch(1, 190, 50);
    touch(2, 10, 50);
    expect(['Left', 'Right'].map((way) => game.input.axis(`TouchStick${way}`))).toEqual([0, 1]);
  });
});

test('a press on a menu that closes does not click the one that takes its place', () => {
  const { game, world, root, touch, clicks } = showing([GuiButton()]);
  touch(1, 50, 50);
  world.despawn(root);
  world.spawn(GuiButton());
  game.tick();
  touch(1, 51, 50);
  touch(1, 51, 50, 0);
  expect(clicks).toEqual([]);
});

test.each([
  ['auto', 1],
  ['always', 0],
])("a click on a box in a button, whose blocks is '%s', clicks the button %i times", (blocks, count) => {
  const { root, touch, clicks } = showing([GuiButton(), [GuiNode({ width: 30, height: 30, blocks }), GuiBox()]]);
  for (const buttons of [1, 0]) touch(0, 100, 50, buttons);
  expect(clicks).toEqual(Array(count).fill({ entity: root }));
});

test('a GUI image plays an animation by name, with no sprite in the world', () => {
  const { game, world } = showing();
  world.spawn(Camera());
  const icon = world.spawn(GuiImage({ image: createTestAtlas({ animations: { spin: 4 }, fps: 10 }).frame('spin_0') }));
  play(world, icon, 'spin');
  game.tick(15);
  const names = (camera) => readDrawList(world, camera).quads.map(({ image }) => image);
  expect({ gui: names('overlay'), world: names() }).toEqual({ gui: ['spin_2'], world: [] });
});

test.each(['none', 'column'])("text with a maxAspect is wrapped to keep it, in a parent whose flow is '%s'", (flow) => {
  // Each word is 12 pixels wide with gaps of 3, and a line is 12 high: three lines of four words are 57 x 36.
  const text = [GuiNode({ maxAspect: 1.6 }), GuiText({ text: Array(12).fill('HH').join(' ') })];
  const { world, children } = showing([GuiNode({ flow }), text]);
  expect(guiStateOf(world, children[0]).rectangle).toMatchObject({ width: expect.closeTo(57.6), height: 36 });
  expect(Math.min(...readDrawList(world, 'overlay').quads.map(({ bounds }) => bounds.bottom))).toBeGreaterThan(-69);
});
