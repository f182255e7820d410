import * as dropdown from '../../components/widget/dropdown.ts';
import { addWidgets } from '../../components/widget/internal/add-widget.ts';
import { link } from '../linking.ts';
import { guiFeature } from './gui.ts';

export import GuiDropdown = dropdown.GuiDropdown;

export const widgetDropdownFeature = link({
  name: 'widget-dropdown',
  requires: [guiFeature],
  saves: { definitions: { GuiDropdown } },
});

addWidgets(dropdown.dropdownWidget);
