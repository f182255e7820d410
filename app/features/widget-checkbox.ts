import * as checkbox from '../../components/widget/checkbox.ts';
import { addWidgets } from '../../components/widget/internal/add-widget.ts';
import { link } from '../linking.ts';
import { guiFeature } from './gui.ts';

export import GuiCheckbox = checkbox.GuiCheckbox;

export const widgetCheckboxFeature = link({
  name: 'widget-checkbox',
  requires: [guiFeature],
  saves: { definitions: { GuiCheckbox } },
});

addWidgets(checkbox.checkboxWidget);
