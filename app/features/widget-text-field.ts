import * as textField from '../../components/widget/text-field.ts';
import { addWidgets } from '../../components/widget/internal/add-widget.ts';
import { TextFieldClick, textFieldWidget } from '../../components/widget/internal/text-field-widget.ts';
import { link } from '../linking.ts';
import { mountTextField } from '../mount-text-field.ts';
import { deviceFeature } from './device.ts';
import { guiFeature } from './gui.ts';

export import GuiTextField = textField.GuiTextField;
export import GuiSubmitted = textField.GuiSubmitted;

export const widgetTextFieldFeature = link({
  name: 'widget-text-field',
  requires: [deviceFeature, guiFeature],
  mount: mountTextField,
  saves: { definitions: { GuiTextField, GuiTextFieldClick: TextFieldClick } },
});

addWidgets(textFieldWidget);
