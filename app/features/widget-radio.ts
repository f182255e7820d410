import * as radio from '../../components/widget/radio.ts';
import { addWidgets } from '../../components/widget/internal/add-widget.ts';
import { link } from '../linking.ts';
import { guiFeature } from './gui.ts';

export import GuiRadio = radio.GuiRadio;
export import GuiRadioGroup = radio.GuiRadioGroup;

export const widgetRadioFeature = link({
  name: 'widget-radio',
  requires: [guiFeature],
  saves: { definitions: { GuiRadio, GuiRadioGroup } },
});

addWidgets(radio.radioWidget, radio.radioGroupWidget);
