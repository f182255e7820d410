import { Screen } from '../../components/draw/screen.ts';
import * as access from '../../components/gui/gui-access.ts';
import * as focusing from '../../components/gui/gui-focus.ts';
import * as following from '../../components/gui/gui-follow.ts';
import * as guiNodes from '../../components/gui/gui-nodes.ts';
import * as guiState from '../../components/gui/gui-state.ts';
import * as guiText from '../../components/gui/gui-text.ts';
import * as guiTheme from '../../components/gui/gui-theme.ts';
import { foreseeGui } from '../../components/gui/internal/forecast.ts';
import { measureNode } from '../../components/gui/internal/gui-trees.ts';
import { gui } from '../../components/gui/internal/saving.ts';
import type { FrameHooks } from '../../src/ecs/plugin.ts';
import { safeAreaMeter } from '../../src/platform/safe-area.ts';
import { drawGui } from '../../systems/gui/draw-gui.ts';
import { guiFocus } from '../../systems/gui/gui-focus.ts';
import { guiLayout } from '../../systems/gui/gui-layout.ts';
import { guiPointers } from '../../systems/gui/gui-pointers.ts';
import { link, linkedFeatures } from '../linking.ts';

export import GuiAccess = access.GuiAccess;
export import GuiBox = guiNodes.GuiBox;
export import GuiButton = guiNodes.GuiButton;
export import GuiClicked = guiNodes.GuiClicked;
export import GuiFollow = following.GuiFollow;
export import GuiImage = guiNodes.GuiImage;
export import GuiNode = guiNodes.GuiNode;
export import GuiPie = guiNodes.GuiPie;
export import GuiScroll = guiNodes.GuiScroll;
export import GuiText = guiText.GuiText;
export import TouchButton = guiNodes.TouchButton;
export import TouchStick = guiNodes.TouchStick;
export import focusGuiNode = focusing.focusGuiNode;
export import guiStateOf = guiState.guiStateOf;
export import pickGuiNode = guiState.pickGuiNode;
export import getTheme = guiTheme.getTheme;
export import mergeTheme = guiTheme.mergeTheme;
export import setTheme = guiTheme.setTheme;

guiNodes.nodeSizes.measure = measureNode;

export const guiFeature = link({
  name: 'gui',
  systems: [guiPointers, guiFocus, guiLayout, drawGui],
  // Making the GUI's state has it take its share of the input.
  setup: (world) => void world.resource(guiState.Gui),
  mount(world, canvas, signal) {
    const measureSafeArea = safeAreaMeter(canvas);
    // It is linked only in games that use it, and a lazy import may bring it later.
    let textField: FrameHooks | undefined;
    return {
      beforeFrame() {
        world.resource(Screen).safeArea = measureSafeArea();
        (textField ??= linkedFeatures.get('widget-text-field')?.mount?.(world, canvas, signal))?.beforeFrame?.();
      },
      afterFrame() {
        textField?.afterFrame?.();
        const cursor = guiState.cssCursor(world);
        if (canvas.style.cursor !== cursor) canvas.style.cursor = cursor;
      },
    };
  },
  saves: {
    definitions: {
      GuiAccess,
      GuiBox,
      GuiButton,
      GuiFollow,
      GuiImage,
      GuiNode,
      GuiPie,
      GuiScroll,
      GuiText,
      TouchButton,
      TouchStick,
    },
    sections: { gui },
  },
});

foreseeGui();
