import * as drag from '../../components/widget/drag.ts';
import { addWidgets } from '../../components/widget/internal/add-widget.ts';
import { link } from '../linking.ts';
import { guiFeature } from './gui.ts';

export import GuiDraggable = drag.GuiDraggable;
export import GuiDropTarget = drag.GuiDropTarget;
export import GuiDragCancelled = drag.GuiDragCancelled;
export import GuiDragStarted = drag.GuiDragStarted;
export import GuiDropped = drag.GuiDropped;

export const widgetDragFeature = link({
  name: 'widget-drag',
  requires: [guiFeature],
  saves: { definitions: { GuiDraggable, GuiDropTarget } },
});

addWidgets(drag.draggableWidget, drag.dropTargetWidget);
