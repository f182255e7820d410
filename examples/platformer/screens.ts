import {
  defineComponent,
  definePrefab,
  focusGuiNode,
  GameObject,
  GuiBox,
  GuiButton,
  GuiClicked,
  GuiImage,
  GuiNode,
  GuiText,
} from 'gloam';
import { spawnTree, TouchButton, TouchStick, Transform, tween, type Atlas, type World } from 'gloam';
import { openSettings } from './settings.ts';
import { sound } from './sounds.ts';

const button = definePrefab('button', { text: '' }, ({ text }) => [
  GameObject({ name: text }),
  GuiNode({ width: 110 }),
  GuiButton(),
  GuiText({ text }),
]);

/** A heading, a line of text, and a button for each choice. The first has the focus. */
export function spawnMenu(world: World, heading: string, line: string, choices: Record<string, () => void>): void {
  const menu = spawnTree(world, [
    GuiNode({ flow: 'column', gap: 6, padding: [16, 2, 16, 8], layer: 1, alpha: 0 }),
    GuiBox(),
    [GuiText({ text: heading, size: 30, color: '#ffd45e', outline: 1, outlineColor: '#7a3418' })],
    [GuiNode({ margin: [0, 0, 0, 4] }), GuiText({ text: line })],
  ]);
  tween(world, menu, GuiNode, { alpha: 1 }, { duration: 0.15, clock: 'real' });
  Object.entries(choices).forEach(([text, choose], i) => {
    const choice = spawnTree(world, button({ text }, Transform({ parent: menu })));
    if (i === 0) focusGuiNode(world, choice);
    world.on(GuiClicked, choice, () => {
      sound(world, 'click');
      choose();
    });
  });
}

/** A button under a menu. */
export function spawnSettingsButton(world: World): void {
  const place = GuiNode({ width: 110, alignY: 1, margin: 24, layer: 1, safeArea: true });
  world.on(GuiClicked, spawnTree(world, button({ text: 'Settings' }, place)), () => {
    sound(world, 'click');
    openSettings(world);
  });
}

export const ScoreText = defineComponent('ScoreText');

export function spawnHud(world: World, art: Atlas, hasTouch: boolean): void {
  spawnTree(world, [
    GuiNode({ flow: 'row', gap: 4, alignX: 0, alignY: 0, margin: 8, safeArea: true }),
    [GuiImage({ image: art.frame('coin_0') })],
    [ScoreText(), GuiText({ color: '#ffd45e', outline: 1 })],
  ]);
  const corner = (name: string, alignX: number, alignY: number, side: number) => [
    GameObject({ name }),
    GuiNode({ alignX, alignY, width: side, height: side, margin: side / 4, visible: hasTouch, safeArea: true }),
  ];
  world.spawn(...corner('stick', 0, 1, 76), TouchStick());
  world.spawn(
    ...corner('jump', 1, 1, 60),
    TouchButton({ control: 'TouchJump' }),
    GuiText({ text: 'Jump', align: 'center' }),
  );
  world.spawn(
    ...corner('pause', 1, 0, 28),
    TouchButton({ control: 'TouchPause' }),
    GuiText({ text: 'II', align: 'center' }),
  );
}
