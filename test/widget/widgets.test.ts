import * as G from 'gloam';
import { GuiBinding, GuiButton, GuiChanged, GuiCheckbox, GuiDropdown, GuiModal, GuiNode, GuiProgress } from 'gloam';
import { GuiDraggable, GuiDropTarget, GuiRadio, GuiRadioGroup, GuiSlider, GuiTab, GuiTabPage, GuiTabs } from 'gloam';
import { GuiText, GuiTextField, GuiTooltip, Transform } from 'gloam';
import { clickGuiNode, dragGuiNode, pressKeys, readTooltip, recordEvents, typeText } from 'gloam/testing';
import { Gui } from '../../components/gui/gui-state.ts';
import { defaultFont } from '../../src/text/default-font.ts';
import { fc, gloamError } from '../support/helpers.ts';

const named = (name, ...parts) => [G.GameObject({ name }), ...parts];
const button = (name, ...parts) => named(name, GuiButton(), GuiText({ text: name }), ...parts);
const column = (...children) => [GuiNode({ flow: 'column', gap: 4, alignX: 0, alignY: 0 }), G.GuiBox(), ...children];
const filler = [GuiNode({ height: 400, width: 10 })];
const list = (...children) => named('list', GuiNode({ width: 200, height: 60 }), G.GuiScroll(), ...children, filler);

/** A game that shows some trees. `the.name` is the entity with that name, and `seen` what its systems have read. */
function show(...trees) {
  const seen = { changes: [], pressed: [], ticked: [] };
  const nameOf = (entity) => (entity === undefined ? entity : world.get(entity, G.GameObject).name);
  const reader = (name, phase, read) => ({ name, phase, run: (world) => void read(world) });
  const game = G.createGame({
    width: 400,
    height: 300,
    systems: [
      reader('changes', 'update', () =>
        seen.changes.push(...world.read(GuiChanged).map(({ entity, value }) => [nameOf(entity), value])),
      ),
      reader('frames', 'update', () => seen.pressed.push(...game.input.pressedControls)),
      reader('ticks', 'fixed', () => seen.ticked.push(...game.input.pressedControls)),
    ],
  });
  const { world, input } = game;
  input.bind({ jump: ['Space', 'KeyW', 'GamepadA'], run: { negative: ['KeyA'], positive: ['KeyD'] }, other: ['KeyJ'] });
  for (const tree of trees) G.spawnTree(world, tree);
  game.tick();
  const the = new Proxy({}, { get: (_, name) => G.findByName(world, name) });
  const area = (name) => G.guiStateOf(world, the[name]).rectangle;
  return {
    ...{ game, world, input, the, seen, area, nameOf },
    get: (name, component) => world.get(the[name], component),
    focus: (name) => G.focusGuiNode(world, the[name]),
    focused: () => nameOf(world.resource(Gui).focused),
    keys: (...names) => pressKeys(game, ...names),
    click: (name, options) => clickGuiNode(game, the[name], options),
    middle: (name) => [area(name).x + area(name).width / 2, area(name).y + area(name).height / 2],
    point(id, [x, y], buttons) {
      input.send({ kind: 'pointer', id, x, y, buttons });
      game.tick();
    },
  };
}

/** Each way that a player can choose a node. */
const WAYS = {
  mouse: (ui, name) => ui.click(name),
  touch: (ui, name) => ui.click(name, { touch: true }),
  keyboard: (ui, name) => ui.focus(name) ?? ui.keys('Enter'),
  gamepad: (ui, name) => ui.focus(name) ?? ui.keys('GamepadA'),
};
const eachWay = test.each(Object.entries(WAYS));

describe('a slider', () => {
  // Its knob is 8 wide, so the knob's middle goes from x = 4 to 104.
  const slider = (values) => named('it', GuiNode({ alignX: 0, alignY: 0 }), GuiSlider({ fieldWidth: 108, ...values }));

  test.each([0, 1])('follows pointer %i beyond its ends, and stops when that lifts', (id) => {
    const ui = show(slider({ min: 10, max: 30 }));
    ui.point(id, [29, 8], 1);
    ui.point(id, [79, 200], 1);
    ui.point(id, [390, 200], 1);
    ui.point(id, [390, 200], 0);
    ui.point(id, [54, 8], 0);
    expect(ui.seen.changes).toEqual([15, 25, 30].map((value) => ['it', value]));
  });

  test.each([{ kind: 'cancel', id: 1 }, { kind: 'blur' }])('lets go at %o', (raw) => {
    const ui = show(slider());
    ui.point(1, [29, 8], 1);
    ui.input.send(raw);
    ui.point(1, [79, 8], 0);
    expect(ui.get('it', GuiSlider).value).toBe(0.25);
  });

  test('obeys the first finger on it', () => {
    const ui = show(slider());
    ui.point(1, [29, 8], 1);
    for (const buttons of [1, 0]) ui.point(2, [94, 8], buttons);
    expect(ui.seen.changes).toEqual([['it', 0.25]]);
  });

  test('is read in its own direction when it is turned', () => {
    const ui = show(named('it', GuiNode({ rotation: Math.PI }), GuiSlider({ fieldWidth: 108 })));
    ui.point(0, [225, 150], 1);
    expect(ui.get('it', GuiSlider).value).toBe(0.25);
  });

  test('steps by keys and gamepad, to round numbers, and reaches a max that is off its steps', () => {
    const ui = show(slider({ step: 0.1, max: 0.35 }));
    ui.focus('it');
    ui.keys(
      'ArrowRight',
      'GamepadRight',
      'GamepadLeftStickRight',
      'ArrowRight',
      'ArrowRight',
      'ArrowLeft',
      'Home',
      'End',
    );
    expect(ui.seen.changes.map(([, value]) => value)).toEqual([0.1, 0.2, 0.3, 0.35, 0.3, 0, 0.35]);
  });

  test('repeats a held key after a wait, in a pause too', () => {
    const ui = show(slider({ step: 1, max: 99 }));
    ui.world.time.paused = true;
    ui.focus('it');
    ui.input.press('ArrowRight');
    const values = Array.from({ length: 6 }, () => ui.game.step(0.09) ?? ui.get('it', GuiSlider).value);
    expect(values).toEqual([1, 1, 1, 1, 1, 2]);
  });

  test('ignores a click on its label', () => {
    const ui = show(named('it', GuiNode({ width: 300 }), GuiText({ text: 'Music' }), GuiSlider({ value: 0.5 })));
    for (const buttons of [1, 0]) ui.point(0, [60, 150], buttons);
    ui.click('it', { at: [1, 0.5] });
    expect(ui.seen.changes).toEqual([['it', 1]]);
  });

  test('in a list, leaves a finger that goes down the list to scroll, and keeps one that goes sideways', () => {
    const ui = show(list(named('it', GuiSlider({ fieldWidth: 108 }))));
    const [x, y] = ui.middle('it');
    const swipe = (...moves) =>
      moves.forEach(([dx, dy], i) => ui.point(1, [x + dx, y + dy], Number(i < moves.length - 1)));
    swipe([0, 0], [25, 0], [25, -30], [25, -30]);
    expect({ ...ui.get('it', GuiSlider), ...ui.get('list', G.GuiScroll) }).toMatchObject({ value: 0.75, position: 0 });
    swipe([0, 0], [0, -12], [-30, -12], [-30, -12]);
    expect({ changes: ui.seen.changes.length, hasScrolled: ui.get('list', G.GuiScroll).position > 0 }).toEqual({
      changes: 1,
      hasScrolled: true,
    });
  });

  test('refuses an empty range, and stays as it was', () => {
    const ui = show(slider({ max: 5 }));
    expect(() => ui.world.set(ui.the.it, GuiSlider, { min: 5, value: 2 })).toThrow(
      gloamError('invalid-field', 'greater than its min of 5'),
    );
    expect(ui.get('it', GuiSlider)).toMatchObject({ min: 0, value: 0 });
  });
});

describe('checkboxes and radio buttons', () => {
  const radio = (value, more) => named(value, GuiRadio({ value, ...more }), GuiText({ text: value }));
  const form = () =>
    show(
      column(
        named('box', GuiCheckbox(), GuiText({ text: 'Subtitles' })),
        named('off', GuiCheckbox({ disabled: true })),
        named(
          'group',
          GuiRadioGroup({ value: 'easy' }),
          GuiNode({ flow: 'column' }),
          radio('easy'),
          radio('hard'),
          radio('mad', { disabled: true }),
        ),
      ),
    );

  eachWay('are worked by %s, unless they are disabled', (_, choose) => {
    const ui = form();
    for (const name of ['box', 'box', 'off', 'easy', 'hard', 'hard', 'mad']) choose(ui, name);
    expect(ui.seen.changes).toEqual([
      ['box', true],
      ['box', false],
      ['group', 'hard'],
    ]);
  });

  test('are reached by Tab and arrows, which choose nothing', () => {
    const ui = form();
    const stops = ['Tab', 'ArrowDown', 'GamepadDown', 'ArrowDown', 'ShiftLeft+Tab'].map(
      (key) => ui.keys(key) ?? ui.focused(),
    );
    expect({ stops, changes: ui.seen.changes }).toEqual({
      stops: ['box', 'easy', 'hard', 'hard', 'easy'],
      changes: [],
    });
  });

  test('take the focus at a click only if it was in use, so that Space can stay the jump key', () => {
    const ui = form();
    ui.click('box');
    expect(ui.focused()).toBeUndefined();
    ui.focus('box');
    ui.click('hard');
    expect(ui.focused()).toBe('hard');
  });

  test('send nothing for what the game sets', () => {
    const ui = form();
    ui.world.set(ui.the.box, GuiCheckbox, { checked: true });
    ui.game.tick();
    expect(ui.seen.changes).toEqual([]);
  });

  test('a radio button with no group says so', () => {
    const ui = show(radio('alone'));
    const warnings = recordEvents(ui.world, G.Warning);
    ui.click('alone');
    expect(warnings).toEqual([gloamError('invalid-state', 'lies in no GuiRadioGroup')]);
  });
});

describe('a drop-down', () => {
  const options = [...'abcdefghijkl'];
  // It is 16 high, and so is each row of its list, which begins under it within a border of 1.
  const menu = (place = { alignY: 0 }) =>
    show(
      named('it', GuiNode({ alignX: 0, ...place }), GuiDropdown({ options })),
      button('under', GuiNode({ alignX: 0, alignY: 0, y: 50 })),
    );
  const rowAt = (index) => [10, 17 + 16 * index + 8];

  test.each([0, 1])('lets pointer %i choose from a list that lies over other nodes', (id) => {
    const ui = menu();
    const clicks = recordEvents(ui.world, G.GuiClicked);
    ui.click('it', { touch: id === 1 });
    for (const buttons of [1, 0]) ui.point(id, rowAt(2), buttons);
    expect({ changes: ui.seen.changes, clicks, focused: ui.focused(), open: ui.get('it', GuiDropdown).open }).toEqual({
      changes: [['it', 2]],
      clicks: [],
      focused: undefined,
      open: false,
    });
  });

  test('scrolls by wheel and by finger', () => {
    const ui = menu();
    ui.click('it');
    ui.input.send({ kind: 'wheel', amount: 1 });
    for (const [row, buttons] of [
      [5, 1],
      [4, 1],
      [4, 0],
      [7, 1],
      [7, 0],
    ])
      ui.point(1, rowAt(row), buttons);
    expect(ui.seen.changes).toEqual([['it', 2 + 1 + 7]]);
  });

  test('opens upward at the foot of the window', () => {
    const ui = menu({ alignY: 1 });
    ui.click('it');
    for (const buttons of [1, 0]) ui.point(0, [10, 284 - 8], buttons);
    expect(ui.seen.changes).toEqual([['it', 7]]);
  });

  test.each([
    ['Enter', 'ArrowDown', 'ArrowDown', 'Space'],
    ['GamepadA', 'GamepadDown', 'GamepadDown', 'GamepadA'],
  ])('is worked by %s', (...keys) => {
    const ui = menu();
    ui.focus('it');
    ui.keys(...keys);
    expect({ changes: ui.seen.changes, focused: ui.focused() }).toEqual({ changes: [['it', 2]], focused: 'it' });
  });

  test('is closed by an Escape or a click outside that the game does not see', () => {
    const ui = menu();
    const isOpen = () => ui.get('it', GuiDropdown).open;
    ui.click('it');
    ui.keys('ArrowDown', 'Escape');
    const afterEscape = isOpen();
    ui.click('it');
    for (const buttons of [1, 0]) ui.point(0, [300, 200], buttons);
    expect({ afterEscape, afterClick: isOpen(), ...ui.seen }).toEqual({
      afterEscape: false,
      afterClick: false,
      changes: [],
      pressed: [],
      ticked: [],
    });
  });

  test.each([
    ['hidden', ({ world, the }) => world.set(the.it, GuiNode, { visible: false })],
    ['disabled', ({ world, the }) => world.set(the.it, GuiDropdown, { disabled: true })],
    [
      'covered',
      ({ world }) =>
        G.switchScene(world, G.defineScene({ name: 'a', enter() {} })).then(() =>
          G.pushScene(world, G.defineScene({ name: 'b', enter() {} })),
        ),
    ],
    ['left by Tab', ({ keys }) => keys('Tab')],
  ])('closes when it is %s', async (_, change) => {
    const ui = menu();
    ui.click('it');
    await change(ui);
    ui.game.tick();
    expect(ui.get('it', GuiDropdown).open).toBe(false);
  });
});

describe('tabs', () => {
  const tab = (value, more) => named(value, GuiTab({ value, ...more }), GuiText({ text: value }));
  const page = (value) => [GuiTabPage({ value }), GuiNode({ flow: 'column' }), button(`in-${value}`)];
  const book = () =>
    show(
      named(
        'book',
        GuiTabs(),
        ...column(
          [GuiNode({ flow: 'row' }), tab('a'), tab('b', { disabled: true }), tab('c')],
          ...[...'abc'].map(page),
        ),
      ),
    );
  const shown = (ui) => [...'abc'].filter((value) => ui.area(`in-${value}`)).join();

  test.each([false, true])('show the first page, and then the one that is clicked (touch: %s)', (touch) => {
    const ui = book();
    const pages = [shown(ui), ...['b', 'c'].map((name) => ui.click(name, { touch }) ?? shown(ui))];
    expect({ pages, changes: ui.seen.changes }).toEqual({ pages: ['a', 'a', 'c'], changes: [['book', 'c']] });
  });

  test('are one stop for the focus, and turn by arrows there and by bumpers anywhere', () => {
    const ui = book();
    const steps = ['Tab', 'ArrowRight', 'Tab', 'ArrowUp', 'GamepadDown', 'GamepadRightBumper', 'PageUp'];
    expect(steps.map((key) => ui.keys(key) ?? `${ui.focused()} ${shown(ui)}`)).toEqual([
      'a a',
      'c c',
      'in-c c',
      'c c',
      'in-c c',
      'a a',
      'c c',
    ]);
  });

  test('follow the value that the game sets', () => {
    const ui = book();
    ui.world.set(ui.the.book, GuiTabs, { value: 'b' });
    ui.game.tick();
    expect(shown(ui)).toBe('b');
  });
});

describe('a tooltip', () => {
  const tips = () =>
    show(
      column(
        button('a', GuiTooltip({ text: 'About a' })),
        button('b', GuiButton({ disabled: true }), GuiTooltip({ text: 'Why not' })),
      ),
    );
  const after = (ui, frames) => ui.game.tick(frames) ?? readTooltip(ui.game);

  test('shows when the mouse has rested, on a disabled button too, and goes when it leaves', () => {
    const ui = tips();
    ui.point(0, ui.middle('b'), 0);
    const [early, late] = [after(ui, 29), after(ui, 1)];
    ui.point(0, [390, 290], 0);
    expect({ early, late, left: after(ui, 40) }).toEqual({ early: undefined, late: 'Why not', left: undefined });
  });

  test('shows for the focus, until Escape', () => {
    const ui = tips();
    ui.keys('Tab');
    const rested = after(ui, 30);
    ui.keys('Escape');
    expect({ rested, escaped: after(ui, 40) }).toEqual({ rested: 'About a', escaped: undefined });
  });

  test('shows for a long touch, which then clicks nothing', () => {
    const ui = tips();
    const clicks = recordEvents(ui.world, G.GuiClicked);
    ui.point(1, ui.middle('a'), 1);
    const held = after(ui, 31);
    ui.point(1, ui.middle('a'), 0);
    expect({ held, lifted: after(ui, 1), clicks }).toEqual({ held: 'About a', lifted: undefined, clicks: [] });
  });

  test('does not show through a dialog', () => {
    const ui = tips();
    ui.world.spawn(GuiModal(), GuiNode({ width: 9, height: 9 }));
    ui.point(0, ui.middle('a'), 0);
    expect(after(ui, 40)).toBeUndefined();
  });
});

describe('a modal dialog', () => {
  const dialog = (name, values, ...more) =>
    named(name, GuiModal(values), GuiNode({ flow: 'column' }), button(`${name}-yes`), button(`${name}-no`), ...more);
  function opened(values) {
    const ui = show(column(button('first'), button('opener')));
    ui.focus('opener');
    G.spawnTree(ui.world, dialog('ask', values));
    ui.game.tick();
    return ui;
  }

  test('takes the focus, and keeps it from keys and from the game', () => {
    const ui = opened();
    const stops = [
      ui.focused(),
      ...['Tab', 'Tab', 'ArrowLeft', 'GamepadUp'].map((key) => ui.keys(key) ?? ui.focused()),
    ];
    ui.focus('first');
    ui.game.tick();
    expect([...stops, ui.focused()]).toEqual(['ask-yes', 'ask-no', 'ask-yes', 'ask-yes', 'ask-yes', 'ask-yes']);
  });

  test('keeps Tab from the page, unless Escape came just before', () => {
    const ui = opened({ dismiss: 'never' });
    ui.keys('Tab');
    const atEnd = ui.input.guiUses('Tab', false);
    ui.keys('Escape');
    expect({ atEnd, afterEscape: ui.input.guiUses('Tab', false) }).toEqual({ atEnd: true, afterEscape: false });
  });

  test('keeps clicks from other nodes, even in a higher layer, and from the world', () => {
    const ui = opened({ dismiss: 'never' });
    G.spawnTree(ui.world, button('later', GuiNode({ layer: 5 })));
    const clicks = recordEvents(ui.world, G.GuiClicked);
    for (const name of ['first', 'ask-no']) ui.click(name);
    for (const buttons of [1, 0]) ui.point(1, [390, 290], buttons);
    expect({
      clicked: clicks.map(({ entity }) => ui.nameOf(entity)),
      pressed: ui.seen.pressed,
      onTop: ui.nameOf(G.pickGuiNode(ui.world, [200, 150])),
    }).toEqual({ clicked: ['ask-no'], pressed: [], onTop: 'ask-no' });
  });

  test.each([
    ['Escape', (ui) => ui.keys('Escape')],
    ["a gamepad's B", (ui) => ui.keys('GamepadB')],
    ['a click outside', (ui) => ui.click('first')],
    ['a tap outside', (ui) => ui.click('first', { touch: true })],
  ])('is dismissed by %s, which the game does not see, and gives the focus back', (_, dismiss) => {
    const ui = opened();
    const heard = jest.fn();
    ui.world.on(G.GuiDismissed, ui.the.ask, heard);
    dismiss(ui);
    const { pressed, ticked } = ui.seen;
    expect({ heard: heard.mock.calls.length, dialog: ui.the.ask, focused: ui.focused(), pressed, ticked }).toEqual({
      heard: 1,
      dialog: undefined,
      focused: 'opener',
      pressed: [],
      ticked: [],
    });
  });

  test('stays for a press that began inside it', () => {
    const ui = opened();
    ui.point(0, [ui.area('ask').x + 2, 150], 1);
    ui.point(0, [390, 290], 0);
    expect(ui.the.ask).toBeDefined();
  });

  test('over another is dismissed alone, and so is a list that is open in it', () => {
    const ui = opened({ dismiss: 'hide' });
    ui.keys('Tab');
    G.spawnTree(ui.world, dialog('sure', {}, named('list', GuiDropdown({ options: ['a'] }))));
    ui.focus('list');
    ui.game.tick();
    const stops = ['Enter', 'Escape', 'Escape', 'Escape'].map((key) => ui.keys(key) ?? ui.focused());
    expect({ stops, visible: ui.get('ask', GuiNode).visible }).toEqual({
      stops: ['list', 'list', 'ask-no', 'opener'],
      visible: false,
    });
  });

  test('gives way to a scene that is pushed over it, and takes over again', async () => {
    const ui = show();
    const scene = (name, tree) => G.defineScene({ name, enter: ({ world }) => void G.spawnTree(world, tree) });
    await G.switchScene(ui.world, scene('level', dialog('ask')));
    ui.game.tick();
    ui.keys('Tab');
    await G.pushScene(ui.world, scene('pause', button('resume')));
    ui.game.tick();
    ui.keys('Tab');
    const paused = { focused: ui.focused(), onTop: ui.nameOf(G.pickGuiNode(ui.world, [200, 150])) };
    G.popScene(ui.world);
    ui.game.tick(2);
    expect({ paused, focused: ui.focused() }).toEqual({
      paused: { focused: 'resume', onTop: 'resume' },
      focused: 'ask-no',
    });
  });
});

describe('a binding row', () => {
  const rows = (values) =>
    show(
      column(
        named('jump', GuiBinding({ action: 'jump', ...values })),
        named('left', GuiBinding({ action: 'run', direction: 'negative' })),
        named('pad', GuiBinding({ action: 'jump', device: 'gamepad' })),
      ),
    );

  eachWay('is started by %s, and takes a key that neither the game nor the menu sees', (_, choose) => {
    const ui = rows();
    choose(ui, 'jump');
    ui.seen.pressed.length = ui.seen.ticked.length = 0;
    ui.keys('ArrowDown');
    expect({ jump: ui.input.bindings.jump, ...ui.seen }).toEqual({
      jump: ['ArrowDown', 'KeyW', 'GamepadA'],
      changes: [['jump', 'ArrowDown']],
      pressed: [],
      ticked: [],
    });
    expect(ui.focused()).not.toBe('left');
  });

  test.each([
    [{}, 'KeyA', { jump: ['KeyA', 'KeyW', 'GamepadA'], run: { negative: ['Space'], positive: ['KeyD'] } }],
    [{}, 'KeyW', { jump: ['KeyW', 'Space', 'GamepadA'] }],
    [{}, 'KeyJ', { jump: ['KeyJ', 'KeyW', 'GamepadA'], other: ['KeyJ'] }],
    [{ swaps: false }, 'KeyA', { jump: ['KeyA', 'KeyW', 'GamepadA'], run: { negative: ['KeyA'] } }],
    [{ slot: 2 }, 'KeyD', { jump: ['Space', 'KeyW', 'GamepadA', 'KeyD'], run: { positive: [] } }],
    [{}, 'Escape', { jump: ['Space', 'KeyW', 'GamepadA'] }],
    [{}, 'MouseRight', { jump: ['MouseRight', 'KeyW', 'GamepadA'] }],
    [{}, 'MouseLeft', { jump: ['MouseLeft', 'KeyW', 'GamepadA'] }],
  ])('with %o and then %s, binds %j', (values, key, bindings) => {
    const ui = rows(values);
    ui.click('jump');
    ui.keys(key);
    ui.game.tick();
    expect({ ...ui.input.bindings, ...ui.get('jump', GuiBinding) }).toMatchObject({ ...bindings, listening: false });
  });

  test("for a gamepad takes only a pad's button, B included, and gives up after five seconds", () => {
    const ui = rows();
    ui.focus('pad');
    ui.keys('GamepadA', 'KeyQ', 'Gamepad1B+GamepadB', 'GamepadA');
    ui.world.time.paused = true;
    for (let i = 0; i < 51; i++) ui.game.step(0.1);
    expect({ jump: ui.input.bindings.jump, listening: ui.get('pad', GuiBinding).listening }).toEqual({
      jump: ['Space', 'KeyW', 'GamepadB'],
      listening: false,
    });
  });

  test('is called off by a tap', () => {
    const ui = rows();
    for (let i = 0; i < 2; i++) ui.click('jump', { touch: true });
    expect({ listening: ui.get('jump', GuiBinding).listening, changes: ui.seen.changes }).toEqual({
      listening: false,
      changes: [],
    });
  });

  test('refuses an action that is not bound', () =>
    expect(() => rows({ action: 'jmup' })).toThrow(gloamError('unknown-name', 'Did you mean "jump"')));
});

describe('a text field', () => {
  const form = (values) => show(column(named('it', GuiTextField(values)), button('next')));
  const stateOf = (ui) => {
    const { text, anchor, caret } = ui.get('it', GuiTextField);
    return { text, anchor, caret };
  };
  const send = (ui, edit) => ui.world.resource(G.Device).send({ kind: 'edit', ...edit }) ?? ui.game.tick();
  /** The point just before a letter of a text. A field's text begins 5 in from its edge. */
  const before = (ui, head) => [ui.area('it').x + 5 + defaultFont().measure(head, 10), ui.middle('it')[1]];

  test('takes typing only while it is edited, and submits at Enter', () => {
    const ui = form();
    const submitted = recordEvents(ui.world, G.GuiSubmitted);
    typeText(ui.game, 'lost');
    ui.click('it', { touch: true });
    typeText(ui.game, 'Adx\ba');
    ui.keys('Enter');
    typeText(ui.game, 'lost');
    expect({ ...ui.seen, submitted, focused: ui.focused() }).toEqual({
      changes: [['it', 'Ada']],
      pressed: [],
      ticked: [],
      submitted: [{ entity: ui.the.it, text: 'Ada' }],
      focused: undefined,
    });
  });

  test('selects all when Tab comes to it, and moves and erases by whole letters', () => {
    const ui = form({ text: 'a👨‍👩‍👧e\u0301z' });
    ui.keys('Tab');
    expect(stateOf(ui)).toMatchObject({ anchor: 0, caret: 4 });
    ui.keys('ArrowLeft', 'ArrowRight', 'Delete', 'ShiftLeft+ArrowRight');
    typeText(ui.game, 'x\ny');
    expect(stateOf(ui)).toEqual({ text: 'ax yz', anchor: 4, caret: 4 });
  });

  test('selects by a drag, a double click and a triple click', () => {
    const ui = form({ text: 'one two six' });
    const click = () => [1, 0].forEach((buttons) => ui.point(0, before(ui, 'one t'), buttons));
    ui.point(0, before(ui, 'one two s'), 1);
    ui.point(0, before(ui, 'o'), 0);
    const spans = [stateOf(ui), ...[1, 2, 3].map(() => click() ?? stateOf(ui))].map(
      ({ anchor, caret }) => `${anchor}-${caret}`,
    );
    expect(spans).toEqual(['9-1', '5-5', '4-7', '0-11']);
  });

  test('counts a double click across a save', async () => {
    const [ui, loaded] = [form({ text: 'one two' }), show()];
    ui.click('it', { at: [0.1, 0.5] });
    await G.loadSnapshot(loaded.world, await G.saveSnapshot(ui.world));
    loaded.click('it', { at: [0.1, 0.5] });
    expect(stateOf(loaded)).toMatchObject({ anchor: 0, caret: 3 });
  });

  test('keeps its caret in sight', () => {
    const ui = form();
    ui.click('it');
    typeText(ui.game, 'm'.repeat(30));
    expect(ui.get('it', GuiTextField).scroll).toBe(defaultFont().measure('m'.repeat(30), 10) - 90);
  });

  test('cuts what is pasted to its length, and lets a word be composed before it is cut', () => {
    const ui = form({ text: 'az', maxLength: 4 });
    ui.click('it');
    send(ui, { text: 'a😀😀😀z', anchor: 7, caret: 7 });
    expect(stateOf(ui)).toEqual({ text: 'a😀😀z', anchor: 3, caret: 3 });
    send(ui, { text: 'anihongoz', anchor: 8, caret: 8, composing: [1, 8] });
    expect(ui.get('it', GuiTextField)).toMatchObject({ text: 'anihongoz', composing: [1, 8] });
    send(ui, { text: 'a日本語z', anchor: 4, caret: 4 });
    expect(ui.get('it', GuiTextField)).toMatchObject({ text: 'a日本z', composing: [0, 0] });
  });

  test.each([
    ['Escape', (ui) => ui.keys('Escape')],
    ['Tab', (ui) => ui.keys('Tab')],
    ['a click on a button', (ui) => ui.click('next')],
    ['a click on the world', (ui) => ui.point(0, [390, 290], 1)],
  ])('stops at %s, and keeps what was typed in that frame', (_, stop) => {
    const ui = form();
    ui.click('it');
    ui.world.resource(G.Device).send({ kind: 'text', text: 'last' });
    stop(ui);
    expect(ui.get('it', GuiTextField)).toMatchObject({ text: 'last', editing: false });
  });

  test('is spelt in with a gamepad', () => {
    const ui = form({ maxLength: 3 });
    const submitted = recordEvents(ui.world, G.GuiSubmitted);
    ui.focus('next');
    ui.keys(...'Up A Up Right Up Up Right Right X Right Up A Down'.split(' ').map((name) => `Gamepad${name}`));
    expect({ texts: submitted.map(({ text }) => text), focused: ui.focused() }).toEqual({
      texts: ['Bcb'],
      focused: 'next',
    });
  });

  test('is replayed from a recording', async () => {
    const [ui, again] = [form(), form()];
    const recording = G.startRecording(ui.game);
    ui.click('it');
    send(ui, { text: 'ni', anchor: 2, caret: 2, composing: [0, 2] });
    send(ui, { text: '你', anchor: 1, caret: 1 });
    expect({ difference: await G.replay(again.game, recording.stop()), text: stateOf(again).text }).toEqual({
      difference: undefined,
      text: '你',
    });
  });
});

describe('drag and drop', () => {
  const item = (name, ...parts) =>
    named(name, GuiDraggable({ kind: name }), GuiNode({ width: 10, height: 10 }), ...parts);
  const slot = (name, values, ...held) =>
    named(name, G.GuiBox(), GuiNode({ width: 30, height: 30 }), GuiDropTarget({ effect: 'swap', ...values }), ...held);
  function bag(...parts) {
    const ui = show([
      GuiNode({ flow: 'row', gap: 4 }),
      slot('s1', {}, item('sword', ...parts)),
      slot('finger', { accepts: ['ring'] }, item('ring')),
      slot('s2', {}, item('bread')),
      slot('s3'),
    ]);
    const log = [];
    for (const type of [G.GuiDragStarted, G.GuiDropped, G.GuiDragCancelled, G.GuiClicked])
      ui.world.on(type, ({ entity, target, from, point }) =>
        log.push([type.name, ...[entity, from, target].map(ui.nameOf), point].filter(Boolean).join(' ')),
      );
    return {
      ...ui,
      log,
      places: () => ['sword', 'ring', 'bread'].map((name) => ui.nameOf(ui.get(name, Transform).parent)).join(' '),
    };
  }

  test.each([
    ['mouse', (ui) => dragGuiNode(ui.game, ui.the.sword, ui.the.s2)],
    ['touch', (ui) => dragGuiNode(ui.game, ui.the.sword, ui.the.s2, { touch: true })],
    ['keyboard', (ui) => ui.keys('Tab', 'Enter', 'ArrowRight', 'Space')],
    ['gamepad', (ui) => ui.focus('sword') ?? ui.keys('GamepadA', 'GamepadRight', 'GamepadA')],
  ])('swaps two things by %s', (_, act) => {
    const ui = bag();
    act(ui);
    expect({ log: ui.log, places: ui.places() }).toEqual({
      log: ['GuiDragStarted sword', 'GuiDropped sword s1 s2'],
      places: 's2 finger s1',
    });
  });

  test('refuses a kind that a slot does not take, whichever way it would travel', () => {
    const ui = bag();
    dragGuiNode(ui.game, ui.the.sword, ui.the.finger);
    dragGuiNode(ui.game, ui.the.ring, ui.the.s1);
    expect(ui.places()).toBe('s1 finger s2');
    dragGuiNode(ui.game, ui.the.ring, ui.the.s3);
    expect(ui.places()).toBe('s1 s3 s2');
  });

  test.each([
    ['is let go over the world', (ui) => ui.point(0, [5, 6], 0), 'GuiDragCancelled sword 5,6'],
    ['is let go on its own slot', (ui) => ui.point(0, ui.middle('s1'), 0), 'GuiDragCancelled sword'],
    ['meets Escape', (ui) => ui.keys('Escape'), 'GuiDragCancelled sword'],
    ['loses the window', (ui) => ui.input.releaseAll(), 'GuiDragCancelled sword'],
    ['is shut out by a dialog', (ui) => ui.world.spawn(GuiModal()), 'GuiDragCancelled sword'],
    ['is despawned', (ui) => ui.world.despawn(ui.the.sword), undefined],
  ])('ends a drag that %s', (_, end, last) => {
    const ui = bag();
    const over = ui.middle('s3');
    ui.point(0, ui.middle('sword'), 1);
    ui.point(0, over, 1);
    end(ui);
    ui.game.tick();
    ui.point(0, over, 0);
    expect(ui.log).toEqual(['GuiDragStarted sword', last].filter(Boolean));
  });

  test('carries a thing with each finger', () => {
    const ui = bag();
    const [sword, bread, s1, s3] = ['sword', 'bread', 's1', 's3'].map(ui.middle);
    for (const step of [
      [1, sword, 1],
      [2, bread, 1],
      [1, s3, 1],
      [2, s1, 1],
      [1, s3, 0],
      [2, s1, 0],
    ])
      ui.point(...step);
    expect(ui.places()).toBe('s3 finger s1');
  });

  test('leaves a button its click and its Enter, and gives the focus back at Escape', () => {
    const ui = bag(GuiButton());
    ui.click('sword');
    ui.keys('Tab', 'Enter', 'Space', 'ArrowRight', 'Escape');
    expect({ log: ui.log, focused: ui.focused() }).toEqual({
      log: ['GuiClicked sword', 'GuiClicked sword', 'GuiDragStarted sword', 'GuiDragCancelled sword'],
      focused: 'sword',
    });
  });

  test('in a list, needs a finger to rest first, and scrolls the list at its edge', () => {
    const ui = show(list(item('sword')));
    const [x, y] = ui.middle('sword');
    const state = () => ({
      by: ui.get('sword', GuiDraggable).carriedBy,
      hasScrolled: ui.get('list', G.GuiScroll).position > 0,
    });
    ui.point(1, [x, y], 1);
    ui.game.tick(10);
    expect(state()).toEqual({ by: 'nothing', hasScrolled: false });
    ui.game.tick(10);
    ui.point(1, [x, y + 50], 1);
    expect(state()).toEqual({ by: 'pointer', hasScrolled: true });
  });
});

test("a game may have components of its own with the widgets' names", () => {
  const names =
    'Binding Checkbox Draggable Dropdown DropTarget Modal Progress Radio RadioGroup Slider Tab TabPage Tabs TextField Tooltip';
  const own = names.split(' ').map((name) => G.defineComponent(`Gui${name}`, { mine: 1 }));
  const ui = show(button('it'));
  for (const component of own) ui.world.add(ui.the.it, component());
  const clicks = recordEvents(ui.world, G.GuiClicked);
  ui.click('it');
  ui.keys('Tab', 'Enter');
  expect(clicks).toHaveLength(2);
});

describe('themes', () => {
  test("a widget's panel is merged over its default, which follows the theme's buttons", () => {
    const { world } = show(named('bar', GuiProgress()));
    G.mergeTheme(world, { panels: { button: { borderColor: '#0f0' } } });
    G.mergeTheme(world, { panels: { 'widget-progress': { color: '#f00' } } });
    expect(G.getTheme(world).panels['widget-progress']).toMatchObject({
      color: { r: 1, g: 0 },
      border: 1,
      borderColor: { r: 0, g: 1 },
    });
  });

  test('a panel that is missing is named', () =>
    expect(() => show([GuiSlider({ panel: 'widget-slidr' })])).toThrow('Did you mean "widget-slider"'));
});

test('a form that is saved in the middle of any keys goes on as it would have', async () => {
  const form = () =>
    show(
      named(
        'tabs',
        GuiTabs(),
        GuiModal({ dismiss: 'never' }),
        ...column(
          [
            GuiNode({ flow: 'row' }),
            named('t1', GuiTab({ value: '1' }), GuiText({ text: '1' })),
            named('t2', GuiTab({ value: '2' }), GuiText({ text: '2' })),
          ],
          named('list', GuiTabPage({ value: '1' }), GuiDropdown({ options: [...'abc'] })),
          named('slider', GuiSlider()),
          named('field', GuiTextField({ text: 'hi' })),
          named('item', GuiDraggable(), GuiNode({ width: 9, height: 9 })),
          named('slot', GuiDropTarget({ effect: 'adopt' }), GuiNode({ width: 20, height: 20 })),
          named('box', GuiCheckbox()),
        ),
      ),
    );
  const keys = fc.array(
    fc.constantFrom('Tab', 'Enter', 'ArrowDown', 'ArrowDown', 'ArrowRight', 'GamepadA', 'GamepadUp', 'Escape'),
    { minLength: 3, maxLength: 12, size: 'max' },
  );
  await fc.assert(
    fc.asyncProperty(keys, keys, async (first, then) => {
      const [ui, loaded] = [form(), show()];
      ui.keys(...first);
      await G.loadSnapshot(loaded.world, await G.saveSnapshot(ui.world));
      for (const one of [ui, loaded]) one.keys(...then);
      const endOf = ({ world, focused }) => ({ hashes: G.hashState(world), focused: focused() });
      expect(endOf(loaded)).toEqual(endOf(ui));
    }),
    { numRuns: 15 },
  );
});
