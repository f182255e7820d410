import { defineResource, Device, DeviceChanged, GameObject, getSoundGroup, GuiBinding, GuiBox, GuiButton } from 'gloam';
import { GuiChanged, GuiCheckbox, GuiClicked, GuiModal, GuiNode, GuiSlider, GuiTab, GuiTabPage, GuiTabs } from 'gloam';
import { GuiAccess, GuiText, GuiTextField, Input, setSoundGroup, spawnTree } from 'gloam';
import { Transform, type Entity, type Part, type Tree, type World } from 'gloam';
import { openSaves, type Saves } from 'gloam/saves';
import { sound } from './sounds.ts';

const way = (name: string, key: string): string[] => [
  `Arrow${name}`,
  key,
  `Gamepad${name}`,
  `GamepadLeftStick${name}`,
  `TouchStick${name}`,
];

const DEFAULT_BINDINGS = {
  run: { negative: way('Left', 'KeyA'), positive: way('Right', 'KeyD') },
  jump: ['Space', 'ArrowUp', 'KeyW', 'GamepadA', 'TouchJump'],
  drop: way('Down', 'KeyS'),
  pause: ['Escape', 'KeyP', 'GamepadStart', 'TouchPause'],
};

/** The settings that are the game's own. Volumes and bindings are stored without being listed. */
export const Player = defineResource('Player', () => ({ name: '', fullscreen: false }), { saved: false });

const Store = defineResource('Store', (): Saves => openSaves('cave', { settings: [Player] }), { saved: false });

/** A browser may refuse to store anything. The game then goes on with what it has. */
const keep = (world: World): void => void world.resource(Store).saveSettings(world).catch(console.warn);

/** Binds the default controls, and then takes up what the player chose on their last visit. */
export async function loadSettings(world: World): Promise<void> {
  world.resource(Input).bind(DEFAULT_BINDINGS);
  await world.resource(Store).loadSettings(world).catch(console.warn);
  // A browser grants this with the first click or key.
  if (world.resource(Player).fullscreen) world.resource(Device).setFullscreen(true);
  // The player can also leave fullscreen by the browser's own means.
  world.on(DeviceChanged, ({ isFullscreen }) => {
    if (isFullscreen === undefined) return;
    world.resource(Player).fullscreen = isFullscreen;
    for (const row of world.query(GuiCheckbox)) world.set(row, GuiCheckbox, { checked: isFullscreen });
    keep(world);
  });
}

const labelled = (text: string, ...parts: Part[]): Part[] => [GameObject({ name: text }), GuiText({ text }), ...parts];
const under = (world: World, parent: Entity, tree: Tree): Entity => spawnTree(world, [Transform({ parent }), ...tree]);

function fillGeneral(world: World, page: Entity): void {
  const [player, device] = [world.resource(Player), world.resource(Device)];
  const row = (text: string, widget: Part, apply: (value: number | boolean | string) => void): void => {
    const entity = under(world, page, labelled(text, GuiNode({ widthShare: 1 }), widget));
    world.on(GuiChanged, entity, ({ value }) => {
      apply(value);
      keep(world);
    });
  };
  const volume = (text: string, group: string): void =>
    row(text, GuiSlider({ value: getSoundGroup(world, group).gain, step: 0.05, fieldWidth: 150 }), (value) => {
      setSoundGroup(world, group, { gain: Number(value) });
      if (group === 'effects') sound(world, 'click');
    });

  const name = GuiTextField({ text: player.name, placeholder: 'Nameless', maxLength: 16, fieldWidth: 150 });
  row('Name', name, (value) => (player.name = String(value)));
  volume('Music', 'music');
  volume('Effects', 'effects');
  row('Fullscreen', GuiCheckbox({ checked: player.fullscreen, disabled: !device.canFullscreen }), (value) =>
    device.setFullscreen((player.fullscreen = value === true)),
  );
}

function fillControls(world: World, page: Entity): void {
  const heading = (text: string): Part[] => [
    GuiNode({ width: 84 }),
    GuiText({ text, align: 'center', color: '#9aa0cc' }),
  ];
  under(world, page, [GuiNode({ flow: 'row', gap: 4, alignX: 1 }), heading('Keyboard'), heading('Gamepad')]);
  for (const [text, action, direction] of [
    ['Left', 'run', 'negative'],
    ['Right', 'run', 'positive'],
    ['Jump', 'jump', 'positive'],
    ['Drop', 'drop', 'positive'],
  ] as const) {
    const row = under(world, page, [GuiNode({ flow: 'row', gap: 4, widthShare: 1 })]);
    const binding = { action, direction, fieldWidth: 84 };
    const onPad = `${text} on a gamepad`;
    for (const parts of [
      labelled(text, GuiNode({ widthShare: 1 }), GuiBinding(binding)),
      [GameObject({ name: onPad }), GuiAccess({ name: onPad }), GuiBinding({ ...binding, device: 'gamepad' })],
    ])
      world.on(GuiChanged, under(world, row, parts), () => keep(world));
  }
  world.on(GuiClicked, under(world, page, labelled('Reset', GuiNode({ alignX: 1 }), GuiButton())), () => {
    world.resource(Input).bind(DEFAULT_BINDINGS);
    keep(world);
  });
}

/** Opens the settings over whatever menu is showing. Each change applies at once, and is stored. */
export function openSettings(world: World): void {
  const tab = (text: string): Part[] => labelled(text, GuiTab({ value: text }));
  const dialog = spawnTree(world, [
    GuiModal(),
    GuiBox({ color: '#14162a' }),
    GuiAccess({ name: 'Settings' }),
    GuiTabs(),
    GuiNode({ flow: 'column', gap: 8, width: 260, padding: 4 }),
    [GuiText({ text: 'Settings', size: 20, color: '#ffd45e', outline: 1, outlineColor: '#7a3418' })],
    [GuiAccess({ role: 'tablist' }), GuiNode({ flow: 'row', gap: 2, alignX: 0 }), tab('General'), tab('Controls')],
  ]);
  const page = (value: string): Entity =>
    under(world, dialog, [GuiTabPage({ value }), GuiNode({ flow: 'column', gap: 5, widthShare: 1, height: 122 })]);
  fillGeneral(world, page('General'));
  fillControls(world, page('Controls'));
  world.on(GuiClicked, under(world, dialog, labelled('Done', GuiNode({ width: 110 }), GuiButton())), () => {
    sound(world, 'click');
    world.despawn(dialog);
  });
}
