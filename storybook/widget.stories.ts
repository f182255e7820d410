import { GuiBinding, GuiBox, GuiButton, GuiCheckbox, GuiDraggable, GuiDropdown, GuiDropTarget, GuiImage } from 'gloam';
import { GuiModal, GuiNode, GuiProgress, GuiRadio, GuiRadioGroup, GuiSlider, GuiTab, GuiTabPage, GuiTabs } from 'gloam';
import { findByName, focusGuiNode, GameObject, GuiText, GuiTextField, GuiTooltip, spawnTree } from 'gloam';
import type { Atlas, Game, Part, Tree } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Widgets' };

/** The options of a story that shows its component in a tree. A node that is named `focused` starts with the focus. */
function inTree<const Values>(values: Values, treeOf: (part: Part, art: Atlas) => Tree) {
  return {
    live: true,
    values,
    game: SMALL,
    async build(game: Game, part: Part) {
      game.input.bind({ jump: ['Space', 'GamepadA'], fire: ['KeyF', 'GamepadX'] });
      spawnTree(game.world, treeOf(part, await buildRoom(game, '#779')));
      const focused = findByName(game.world, 'focused');
      if (focused !== undefined) focusGuiNode(game.world, focused);
    },
  };
}

const focused = GameObject({ name: 'focused' });
const panel = (...children: Tree): Tree => [GuiBox(), GuiNode({ flow: 'column', gap: 4, width: 200 }), ...children];
const row = (text: string, ...parts: Part[]): Tree => [GuiNode({ widthShare: 1 }), GuiText({ text }), ...parts];

export const guiSlider = {
  name: 'GuiSlider',
  ...componentStory(
    GuiSlider,
    inTree({ value: 0.7 }, (part) =>
      panel(
        row('Music', part, focused),
        row('Lives', GuiSlider({ value: 3, min: 1, max: 5, step: 1 })),
        row('Voices', GuiSlider({ value: 0.3, disabled: true })),
      ),
    ),
  ),
};

export const guiCheckbox = {
  name: 'GuiCheckbox',
  ...componentStory(
    GuiCheckbox,
    inTree({ checked: true }, (part) =>
      panel(
        row('Subtitles', part, focused),
        row('Shake the screen', GuiCheckbox()),
        row('Online', GuiCheckbox({ checked: true, disabled: true })),
      ),
    ),
  ),
};

const radios = (group: Part, first: Part): Tree =>
  panel(
    group,
    row('Easy', first),
    row('Normal', GuiRadio({ value: 'normal' })),
    row('Hard', GuiRadio({ value: 'hard' })),
  );

export const guiRadioGroup = {
  name: 'GuiRadioGroup',
  ...componentStory(
    GuiRadioGroup,
    inTree({ value: 'normal' }, (part) => radios(part, GuiRadio({ value: 'easy' }))),
  ),
};

export const guiRadio = {
  name: 'GuiRadio',
  ...componentStory(
    GuiRadio,
    inTree({ value: 'easy' }, (part) => radios(GuiRadioGroup({ value: 'easy' }), part)),
  ),
};

export const guiProgress = {
  name: 'GuiProgress',
  ...componentStory(
    GuiProgress,
    inTree({ value: 0.6 }, (part) =>
      panel(
        [GuiNode({ widthShare: 1 }), part],
        [
          GuiNode({ widthShare: 1, height: 14 }),
          GuiProgress({ value: 12, max: 20, color: '#c43c3c' }),
          GuiText({ text: '12 / 20', align: 'center' }),
        ],
        [GuiNode({ widthShare: 1 }), GuiProgress()],
      ),
    ),
  ),
};

export const guiDropdown = {
  name: 'GuiDropdown',
  ...componentStory(
    GuiDropdown,
    inTree({ options: ['Low', 'Medium', 'High'], selected: 1, highlighted: 2, open: true }, (part) =>
      panel(
        row('Quality', part),
        row('Language', GuiDropdown({ options: ['English', 'Deutsch'] })),
        row('Region', GuiDropdown({ selected: -1, placeholder: 'Any' })),
      ),
    ),
  ),
};

const tabs = ({ group = GuiTabs(), tab = GuiTab({ value: 'map' }), page = GuiTabPage({ value: 'map' }) }): Tree =>
  panel(
    group,
    [
      GuiNode({ flow: 'row', gap: 2, alignX: 0 }),
      [tab, GuiText({ text: 'Map' })],
      [GuiTab({ value: 'quests' }), GuiText({ text: 'Quests' })],
    ],
    [page, GuiNode({ height: 40 }), GuiText({ text: 'You are in a cave.' })],
    [GuiTabPage({ value: 'quests' }), GuiNode({ height: 40 }), GuiText({ text: 'Find the way out.' })],
  );

export const guiTabs = {
  name: 'GuiTabs',
  ...componentStory(
    GuiTabs,
    inTree({ value: 'quests' }, (group) => tabs({ group })),
  ),
};

export const guiTab = {
  name: 'GuiTab',
  ...componentStory(
    GuiTab,
    inTree({ value: 'map' }, (tab) => tabs({ tab })),
  ),
};

export const guiTabPage = {
  name: 'GuiTabPage',
  ...componentStory(
    GuiTabPage,
    inTree({ value: 'map' }, (page) => tabs({ page })),
  ),
};

export const guiTooltip = {
  name: 'GuiTooltip',
  ...componentStory(
    GuiTooltip,
    inTree({ text: 'Restores all of your health, but the monsters come back.', delay: 0 }, (part) => [
      ...[part, focused, GuiButton(), GuiText({ text: 'Rest' })],
    ]),
  ),
};

export const guiModal = {
  name: 'GuiModal',
  ...componentStory(
    GuiModal,
    inTree({ dismiss: 'never' }, (part) => [
      ...[part, GuiNode({ flow: 'column', gap: 8 })],
      [GuiText({ text: 'Leave without saving?' })],
      [GuiNode({ flow: 'row', gap: 6 }), ...['Stay', 'Leave'].map((text) => [GuiButton(), GuiText({ text })])],
    ]),
  ),
};

export const guiBinding = {
  name: 'GuiBinding',
  ...componentStory(
    GuiBinding,
    inTree({ action: 'jump' }, (part) =>
      panel(
        row('Jump', part, focused),
        row('Fire', GuiBinding({ action: 'fire' })),
        row('Fire on a pad', GuiBinding({ action: 'fire', device: 'gamepad' })),
      ),
    ),
  ),
};

export const guiTextField = {
  name: 'GuiTextField',
  ...componentStory(
    GuiTextField,
    inTree({ text: 'Ada the Bold', editing: true, anchor: 8, caret: 12 }, (part) =>
      panel(
        row('Name', part),
        row('Clan', GuiTextField({ placeholder: 'None' })),
        row('Password', GuiTextField({ text: 'swordfish', secret: true })),
      ),
    ),
  ),
};

function inventory(art: Atlas, { item = GuiDraggable(), target = GuiDropTarget({ effect: 'swap' }) }): Tree {
  const slot = (part: Part, ...held: Tree): Tree => [part, GuiBox(), GuiNode({ width: 36, height: 36 }), ...held];
  const swaps = GuiDropTarget({ effect: 'swap' });
  return [
    GuiNode({ flow: 'row', gap: 4 }),
    slot(swaps, [item, GuiImage({ image: art.frame('coin_0') })]),
    slot(swaps, [GuiDraggable(), GuiImage({ image: art.frame('crate') })]),
    slot(target),
    slot(swaps),
  ];
}

export const guiDraggable = {
  name: 'GuiDraggable',
  ...componentStory(
    GuiDraggable,
    inTree({ kind: 'coin' }, (item, art) => inventory(art, { item })),
  ),
};

export const guiDropTarget = {
  name: 'GuiDropTarget',
  ...componentStory(
    GuiDropTarget,
    inTree({ effect: 'swap' }, (target, art) => inventory(art, { target })),
  ),
};
