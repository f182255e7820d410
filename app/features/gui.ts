import * as guiNodes from '../../components/gui-nodes.ts';
import * as guiState from '../../components/gui-state.ts';
import * as guiTheme from '../../components/gui-theme.ts';
import { drawGui } from '../../systems/gui/draw-gui.ts';
import { guiFocus } from '../../systems/gui/gui-focus.ts';
import { guiLayout } from '../../systems/gui/gui-layout.ts';
import { guiPointers } from '../../systems/gui/gui-pointers.ts';
import { link, linkedGui } from '../linking.ts';

export import GuiBox = guiNodes.GuiBox;
export import GuiButton = guiNodes.GuiButton;
export import GuiClicked = guiNodes.GuiClicked;
export import GuiImage = guiNodes.GuiImage;
export import GuiNode = guiNodes.GuiNode;
export import GuiPie = guiNodes.GuiPie;
export import GuiScroll = guiNodes.GuiScroll;
export import GuiText = guiNodes.GuiText;
export import TouchButton = guiNodes.TouchButton;
export import TouchStick = guiNodes.TouchStick;
export import focusGuiNode = guiState.focusGuiNode;
export import guiStateOf = guiState.guiStateOf;
export import pickGuiNode = guiState.pickGuiNode;
export import getTheme = guiTheme.getTheme;
export import mergeTheme = guiTheme.mergeTheme;
export import setTheme = guiTheme.setTheme;

export const guiSystems = link(guiPointers, guiFocus, guiLayout, drawGui);
linkedGui.intercept = guiState.interceptInput;
linkedGui.cursor = (world) => {
  const { cursors } = getTheme(world);
  const kind = guiState.cursorKind(world);
  // The theme's own cursors are drawn with the GUI.
  return (cursors[kind] ?? cursors.default)?.image ? 'none' : kind === 'pointer' ? kind : '';
};
