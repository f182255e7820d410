import * as tooltip from '../../components/widget/tooltip.ts';
import { addWidgets } from '../../components/widget/internal/add-widget.ts';
import { link } from '../linking.ts';
import { guiFeature } from './gui.ts';

export import GuiTooltip = tooltip.GuiTooltip;

export const widgetTooltipFeature = link({
  name: 'widget-tooltip',
  requires: [guiFeature],
  saves: { definitions: { GuiTooltip } },
});

addWidgets(tooltip.tooltipWidget);
