import { Screen } from '../../components/draw/screen.ts';
import * as announcing from '../../components/gui/announce.ts';
import * as access from '../../components/gui/gui-access.ts';
import * as focusing from '../../components/gui/gui-focus.ts';
import * as following from '../../components/gui/gui-follow.ts';
import * as guiNodes from '../../components/gui/gui-nodes.ts';
import * as guiState from '../../components/gui/gui-state.ts';
import * as guiText from '../../components/gui/gui-text.ts';
import * as guiTheme from '../../components/gui/gui-theme.ts';
import { widgets } from '../../components/gui/gui-widgets.ts';
import { foreseeGui } from '../../components/gui/internal/forecast.ts';
import { measureNode } from '../../components/gui/internal/gui-trees.ts';
import { scrollWidget } from '../../components/gui/internal/list-motion.ts';
import { gui } from '../../components/gui/internal/saving.ts';
import type { FrameHooks } from '../../src/ecs/plugin.ts';
import * as inches from '../../components/gui/screen-inches.ts';
import { readDisplay } from '../../src/platform/display.ts';
import { createGuard } from '../../src/platform/guard.ts';
import { safeAreaMeter } from '../../src/platform/safe-area.ts';
import { drawGui } from '../../systems/gui/draw-gui.ts';
import { guiFocus } from '../../systems/gui/gui-focus.ts';
import { guiLayout } from '../../systems/gui/gui-layout.ts';
import { guiPointers } from '../../systems/gui/gui-pointers.ts';
import { link, linkedFeatures } from '../linking.ts';
import { mountAccess } from '../mount-access.ts';

export import Announced = announcing.Announced;
export import announce = announcing.announce;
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
export import screenInches = inches.screenInches;
export import getTheme = guiTheme.getTheme;
export import mergeTheme = guiTheme.mergeTheme;
export import setTheme = guiTheme.setTheme;

guiNodes.nodeSizes.measure = measureNode;
widgets.push(scrollWidget);

export const guiFeature = link({
  name: 'gui',
  systems: [guiPointers, guiFocus, guiLayout, drawGui],
  // Making the GUI's state has it take its share of the input.
  setup: (world) => void world.resource(guiState.Gui),
  mount(world, canvas, signal) {
    const guard = createGuard((error) => world.warn(error));
    const display = world.resource(inches.PageDisplay);
    display.read = () => guard("The display's size", () => readDisplay(canvas));
    signal.addEventListener('abort', () => (display.read = undefined));
    const tellScreenReaders = mountAccess(world, canvas, guard, signal);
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
        tellScreenReaders();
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
