import * as G from 'gloam';
import { GuiAccess, GuiBox, GuiButton, GuiImage, GuiNode, GuiText, observe } from 'gloam';
import { recordEvents } from 'gloam/testing';
import { accessTreeOf } from '../../components/gui/internal/access-tree.ts';
import { gloamError } from '../support/helpers.ts';
import { showing } from './showing.ts';

const text = (words, fields) => GuiText({ text: words, ...fields });
const outline = (nodes) =>
  nodes.map(({ role, aria, text, children }) => {
    const line = `${role}: ${aria.label ?? text ?? ''}`;
    return children.length > 0 ? [line, ...outline(children)] : line;
  });

describe('screen readers are told', () => {
  test.each([
    [
      'text, in reading order whatever its layer',
      [GuiBox(), [text('A'), GuiNode({ layer: 1 })], [text('B')]],
      ['text: A', 'text: B'],
    ],
    [
      'a button, by all the text in it',
      [GuiButton(), [GuiImage(), GuiAccess({ name: 'Coin' })], [text('Buy')]],
      ['button: Coin Buy'],
    ],
    ['a name in place of the text', [GuiButton(), text('X'), GuiAccess({ name: 'Close' })], ['button: Close']],
    ['other words for some text', [text('3/5'), GuiAccess({ name: '3 of 5 lives' })], ['text: 3 of 5 lives']],
    [
      'only the pictures that have names',
      [GuiNode(), [GuiImage()], [GuiImage(), GuiAccess({ name: 'Map' })]],
      ['img: Map'],
    ],
    [
      'links apart from their text',
      [text('See [the map](map).', { links: true })],
      ['text: See ', 'link: the map', 'text: .'],
    ],
    [
      'nothing that is hidden or faded out',
      [
        GuiNode(),
        [GuiAccess({ hidden: true }), [text('A')]],
        [text('B'), GuiNode({ visible: false })],
        [text('C'), GuiNode({ alpha: 0 })],
      ],
      [],
    ],
    [
      'a control in a button after it',
      [GuiButton(), text('Sword'), [GuiButton(), text('Drop')]],
      ['button: Sword', 'button: Drop'],
    ],
    [
      'a dialog, by its title',
      [GuiAccess({ role: 'dialog' }), [text('Quit?'), GuiAccess({ role: 'heading' })], [text('Sure?')]],
      [['dialog: Quit?', 'heading: Quit?', 'text: Sure?']],
    ],
  ])('of %s', (_, tree, expected) => {
    expect(outline(accessTreeOf(showing(tree).world))).toEqual(expected);
  });

  test('of the place of each row among all those of a long list', () => {
    const { world } = showing([G.GuiList({ count: 9000, row: (i) => [text(`Row ${i}`)] }), GuiAccess({ name: 'Log' })]);
    const [list] = accessTreeOf(world);
    expect(list).toMatchObject({ role: 'list', aria: { label: 'Log' } });
    expect(list.children[3]).toMatchObject({
      role: 'listitem',
      aria: { posinset: 4, setsize: 9000 },
      children: [{ text: 'Row 3' }],
    });
  });

  test('of a label beside a control, and of nothing under a pushed scene', async () => {
    const { world, game } = showing();
    const enter = () => void world.spawn(GuiButton(), GuiAccess({ labelledBy: world.spawn(text('Volume')) }));
    await G.switchScene(world, G.defineScene({ name: 'level', enter: () => void world.spawn(text('Score')) }));
    await G.pushScene(world, G.defineScene({ name: 'menu', enter }));
    game.tick();
    expect(outline(accessTreeOf(world))).toEqual(['text: Volume', 'button: Volume']);
  });
});

test("a game's own components may have the names of newer ones of the GUI", () => {
  const own = ['GuiAccess', 'GuiFollow', 'GuiList', 'GuiListRow'].map((name) => G.defineComponent(name)());
  const { world } = showing([G.GuiScroll(), ...own, [GuiButton(), text('Go'), ...own]]);
  expect(outline(accessTreeOf(world))).toEqual(['button: Go']);
});

test('an announcement is an event that a test can hear', () => {
  const { world } = showing();
  const heard = recordEvents(world, G.Announced);
  G.announce(world, 'Low health', { urgent: true });
  expect(heard).toEqual([{ text: 'Low health', urgent: true }]);
});

describe('observe', () => {
  const Health = G.defineComponent('Health', { points: 3 });
  const Bag = G.defineResource('Bag', () => ({ gold: 0, items: new Map([['key', [1]]]) }));
  const heardFrom = (observed) => {
    const heard = [];
    return Object.assign(heard, { stop: observed.subscribe((value) => heard.push(value)) });
  };

  test('tells of a component at once, then once for each frame that changes it, however it is written', () => {
    const { world, game } = showing();
    const hero = world.spawn(Health());
    const heard = heardFrom(observe(world, Health, hero));
    for (const change of [
      () => [2, 1].forEach((points) => world.set(hero, Health, { points })),
      () => world.set(hero, Health, { points: 1 }),
      () => (world.columns(Health).points[world.row(hero)] = 7),
      () => world.despawn(hero),
      () => world.spawn(Health()),
    ])
      game.tick(void change());
    expect([...heard]).toEqual([{ points: 3 }, { points: 1 }, { points: 7 }, undefined]);
  });

  test('tells of every entity that has a component', () => {
    const { world, game } = showing();
    const heard = heardFrom(observe(world, Health));
    const hero = world.spawn(Health());
    game.tick(2);
    expect([...heard]).toEqual([[], [[hero, { points: 3 }]]]);
  });

  test('gives one copy of a resource until something deep in it changes, and sees a load', async () => {
    const { world, game } = showing();
    const bag = observe(world, Bag);
    const [first, heard, gold] = [bag.get(), heardFrom(bag), heardFrom(observe(world, Bag, (all) => all.gold))];
    const saved = await G.saveSnapshot(world, { definitions: { Bag } });
    game.tick();
    expect(bag.get()).toBe(first);
    world.resource(Bag).items.get('key').push(2);
    // A page that reads it first must not keep the others from hearing.
    bag.get();
    game.tick();
    await G.loadSnapshot(world, saved, { definitions: { Bag } });
    game.tick();
    expect({ keys: heard.map(({ items }) => items.get('key')), gold: [...gold] }).toEqual({
      keys: [[1], [1, 2], [1]],
      gold: [0],
    });
  });

  test('stops when asked, outlives a subscriber that throws, and can be read when the game is gone', () => {
    const { world, game } = showing();
    const warnings = recordEvents(world, G.Warning);
    const reduced = observe(world, G.Device, (device) => device.prefersReducedMotion);
    reduced.subscribe((isOn) => isOn && undefined.render());
    const [heard, stopped] = [heardFrom(reduced), heardFrom(reduced)];
    stopped.stop();
    world.resource(G.Device).send({ kind: 'status', prefersReducedMotion: true });
    game.tick(2);
    game.destroy();
    expect({ heard: [...heard], stopped: [...stopped], last: reduced.get(), warnings }).toEqual({
      heard: [false, true],
      stopped: [false],
      last: true,
      warnings: [gloamError('invalid-state', 'A subscriber to Device threw')],
    });
  });
});
