import * as progress from '../../components/widget/progress.ts';
import { addWidgets } from '../../components/widget/internal/add-widget.ts';
import { link } from '../linking.ts';
import { guiFeature } from './gui.ts';

export import GuiProgress = progress.GuiProgress;

export const widgetProgressFeature = link({
  name: 'widget-progress',
  requires: [guiFeature],
  saves: { definitions: { GuiProgress } },
});

addWidgets(progress.progressWidget);
