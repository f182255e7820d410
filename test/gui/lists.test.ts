import * as G from 'gloam';
import { GuiButton, GuiList, GuiListRow, GuiNode, GuiScroll, GuiText } from 'gloam';
import { Gui } from '../../components/gui/gui-state.ts';
import { gloamError, near } from '../support/helpers.ts';
import { showing } from './showing.ts';

const row = (index) => [GuiButton(), GuiText({ text: `Row ${index}` })];
const plainRow = (index) => [...row(index), GuiNode({ height: 20, widthShare: 1 })];
const tall = (fields) => [GuiScroll(fields), [GuiNode({ height: 1000 })]];

function scrolling(tree) {
  const shown = showing(tree);
  const { world, root, touch } = shown;
  return {
    ...shown,
    position: () => world.get(root, GuiScroll).position,
    focusedText: () => world.get(world.resource(Gui).focused, GuiText).text,
    /** Drags up at 600 pixels a second, for 50 pixels. */
    flick() {
      for (let y = 90; y > 40; y -= 10) touch(50, y);
      touch(50, 40, 0);
    },
  };
}

describe('the bar', () => {
  // The track runs from 12 to 88 between the buttons. The thumb has its least length, 14, and so 62 pixels to go.
  test('has a thumb that is dragged from where it was taken, even outside the list', () => {
    const { touch, position } = scrolling(tall());
    touch(194, 15);
    expect(position()).toBe(0);
    touch(20, 46);
    expect(position()).toBeCloseTo(450);
    touch(20, 500);
    expect(position()).toBe(900);
  });

  test('brings the thumb to a press beside it, and draws it there', () => {
    const { click, position, drawn } = scrolling(tall());
    click(194, 50);
    expect(position()).toBeCloseTo(450);
    expect(drawn().map(({ bounds }) => bounds)).toContainEqual(near({ left: 190, right: 198, top: -45, bottom: -55 }));
  });

  test.each([
    [{ buttons: 'top' }, [194, 6], [194, 18], [0, 0, 188]],
    [{ buttons: 'bottom', side: 'left' }, [6, 82], [6, 94], [12, 0, 188]],
    [{ buttons: 'across' }, [100, 6], [100, 94], [0, 12, 200]],
  ])('has its buttons where %j puts them', (fields, up, down, content) => {
    const { click, position, places } = scrolling(tall(fields));
    expect(places()[0].slice(0, 3)).toEqual(content);
    expect([down, down, up].map((point) => click(...point) ?? position())).toEqual([36, 72, 36]);
  });

  test("can be left out, with the game's own buttons anywhere", () => {
    const { world, game, root, places, position, tap } = scrolling(tall({ buttons: 'none', bar: 0 }));
    const downButton = world.spawn(GuiButton(), GuiNode({ width: 9, height: 9 }));
    world.set(root, GuiScroll, { downButton });
    G.focusGuiNode(world, downButton);
    game.tick();
    tap('GamepadA');
    expect({ width: places()[0][2], position: position() }).toEqual({ width: 200, position: 36 });
  });

  test('scrolls on while one of its buttons is held', () => {
    const { touch, game, position } = scrolling(tall());
    touch(194, 94);
    game.tick(53);
    // One step, and then half a second at 300 pixels a second.
    expect(Math.abs(position() - 186)).toBeLessThan(6);
  });
});

describe('momentum', () => {
  test.each([30, 144])('carries a flick on for 0.325 s of its speed, at %d frames a second and in a pause', (rate) => {
    const { world, game, flick, position } = scrolling(tall({ momentum: true }));
    world.time.paused = true;
    flick();
    for (let frame = 0; frame < rate * 3; frame++) game.step(1 / rate);
    expect(Math.abs(position() - (50 + 600 * 0.325))).toBeLessThan(2);
  });

  test('is off unless it is asked for, and a finger that rests before it lifts leaves none', () => {
    const plain = scrolling(tall());
    plain.flick();
    const { game, touch, position } = scrolling(tall({ momentum: true }));
    for (const y of [90, 65, 40]) touch(50, y);
    game.tick(12);
    touch(50, 40, 0);
    for (const one of [game, plain.game]) one.tick(30);
    expect({ plain: plain.position(), rested: position() }).toEqual({ plain: 50, rested: 50 });
  });

  test('is stopped by a tap that clicks nothing, and by the end', () => {
    const { world, game, root, flick, click, clicks, position } = scrolling([GuiList({ count: 20, row })]);
    flick();
    click(50, 50);
    const stopped = position();
    game.tick(9);
    expect({ clicks, position: position() }).toEqual({ clicks: [], position: stopped });
    world.set(root, GuiScroll, { speed: 5000 });
    game.tick(9);
    expect(world.get(root, GuiScroll)).toMatchObject({ position: 300, speed: 0 });
  });
});

describe.each([
  ['a GuiList', () => [GuiList({ count: 10_000, row })], 10_000],
  ['a GuiScroll with many children', () => [GuiScroll(), ...Array.from({ length: 400 }, (_, i) => plainRow(i))], 400],
])('%s', (_, list, count) => {
  test('lays out and draws only what is near its view, and is clicked in the right row', () => {
    const { world, game, root, click, clicks, drawn } = scrolling(list());
    world.set(root, GuiScroll, { position: 300 * 20 + 5 });
    game.tick();
    expect(world.resource(Gui).nodes.length).toBeLessThan(15);
    expect(drawn().length).toBeLessThan(90);
    click(50, 36);
    expect(world.get(clicks[0].entity, GuiText).text).toBe('Row 302');
  });

  test('is walked by arrows and the d-pad, and crossed by page keys and the right stick', () => {
    const { world, game, input, tap, position, focusedText } = scrolling(list());
    // It lies nearer to the last row in view than the next row does.
    world.spawn(GuiButton(), GuiText({ text: 'Close' }), GuiNode({ alignY: 1, height: 4, width: 188, alignX: 0 }));
    const after = (...controls) => controls.forEach(tap) ?? [focusedText(), Math.round(position())];
    expect(after('Tab', ...Array(9).fill('ArrowDown'), 'GamepadDown')).toEqual(['Row 10', 120]);
    expect(after('PageDown')).toEqual(['Row 14', 210]);
    expect(after('End')).toEqual([`Row ${count - 1}`, count * 20 - 100]);
    expect(after('Home')).toEqual(['Row 0', 0]);
    input.press('GamepadRightStickDown');
    game.tick(60);
    expect(after()).toEqual(['Row 45', 900]);
  });

  test('keeps the focus, and a drag, whose row has scrolled far away', () => {
    const { input, game, tap, touch, position, focusedText } = scrolling(list());
    tap('Tab');
    for (let i = 0; i < 4; i++) tap('ArrowDown');
    for (const y of [70, -500, -1000]) touch(50, y);
    expect(position()).toBe(1070);
    input.releaseAll();
    game.tick();
    tap('ArrowDown');
    expect([focusedText(), position()]).toEqual(['Row 5', 100]);
  });
});

test('a long GuiScroll notices rows that change, hide, go and come while they are out of view', () => {
  const { world, game, root, children, position } = scrolling([
    GuiScroll(),
    ...Array.from({ length: 300 }, (_, i) => plainRow(i)),
  ]);
  const rangeAfter = (change) => {
    change();
    world.set(root, GuiScroll, { position: 1e6 });
    return game.tick() ?? position() - 5900;
  };
  expect([
    rangeAfter(() => world.set(children[100], GuiNode, { height: 25 })),
    rangeAfter(() => world.set(children[101], GuiNode, { visible: false })),
    rangeAfter(() => world.despawn(children[102])),
    rangeAfter(() => world.spawn(G.Transform({ parent: root }), GuiText({ text: 'H\nH' }))),
  ]).toEqual([5, -15, -35, -11]);
});

describe('a GuiList', () => {
  const textsOf = (world) =>
    world
      .resource(Gui)
      .nodes.slice(1)
      .map(({ entity }) => world.get(entity, GuiText).text);

  test('has entities only for the rows near its view, which fill their places', () => {
    const { world, game, root, placeOf } = scrolling([
      GuiList({ count: 1e6, rowHeight: 30, row }),
      GuiNode({ gap: 2 }),
    ]);
    world.set(root, GuiScroll, { position: 32 * 5000 });
    game.tick();
    const rows = world.query(GuiListRow).rows.map((one) => [world.get(one, GuiListRow).index, placeOf(one)]);
    expect(rows.length).toBeLessThan(12);
    expect(rows).toContainEqual([5001, [0, 32, 188, 30]]);
  });

  test('makes its rows again for a new edition, with the focus in the same place, and follows its count', () => {
    const names = ['Axe', 'Bow', 'Cap'];
    const { world, game, root, tap, focusedText } = scrolling([
      GuiList({ count: 3, row: (i) => [GuiButton(), GuiText({ text: names[i] })] }),
    ]);
    ['Tab', 'Tab'].forEach(tap);
    names.shift();
    world.set(root, GuiList, { count: 2, edition: 1 });
    game.tick();
    expect({ texts: textsOf(world), focused: focusedText() }).toEqual({ texts: ['Bow', 'Cap'], focused: 'Cap' });
    world.set(root, GuiList, { row });
    game.tick();
    expect(textsOf(world)).toEqual(['Row 0', 'Row 1']);
    world.set(root, GuiList, { count: 0 });
    game.tick();
    expect(G.childrenOf(world, root)).toEqual([]);
  });

  test('with no controls in it takes the focus itself, and passes it on at its end', () => {
    const { world, game, input, root, tap, position } = scrolling([
      GuiList({ count: 50, row: () => [GuiText({ text: 'H' })] }),
      GuiNode({ height: 80, alignY: 0 }),
    ]);
    const below = world.spawn(GuiButton(), GuiNode({ height: 20, alignY: 1 }));
    tap('Tab');
    input.press('GamepadDown');
    game.tick(31);
    input.release('GamepadDown');
    expect([world.resource(Gui).focused, position()]).toEqual([root, near(12 + 150)]);
    ['End', 'ArrowDown'].forEach(tap);
    expect([world.resource(Gui).focused, position()]).toEqual([below, 920]);
  });

  test('goes on gliding after a load, just as it would have', async () => {
    const [first, second] = [scrolling([GuiList({ count: 500, row })]), showing()];
    first.flick();
    await G.loadSnapshot(second.world, await G.saveSnapshot(first.world, { definitions: { row } }), {
      definitions: { row },
    });
    for (const { game } of [first, second]) game.tick(40);
    expect(G.hashState(second.world)).toEqual(G.hashState(first.world));
    expect(textsOf(second.world)).toContain('Row 12');
  });

  test('keeps the rows that it makes under a pushed scene when that is popped', async () => {
    const { world, game } = showing();
    let list;
    await G.switchScene(
      world,
      G.defineScene({
        name: 'level',
        enter: () => void (list = world.spawn(GuiList({ row: (i) => [GuiNode(), row(i)] }))),
      }),
    );
    await G.pushScene(world, G.defineScene({ name: 'menu', enter() {} }));
    world.set(list, GuiList, { count: 2 });
    game.tick();
    G.popScene(world);
    game.tick();
    expect(world.query(GuiButton).length).toBe(2);
  });

  test('names the row that is no tree', () => {
    expect(() => showing([GuiList({ count: 1, row: () => GuiButton() })])).toThrow(
      gloamError('system-failed', 'for index 0'),
    );
  });
});
