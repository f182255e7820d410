import * as binding from '../../components/widget/binding.ts';
import { addWidgets } from '../../components/widget/internal/add-widget.ts';
import { link } from '../linking.ts';
import { deviceFeature } from './device.ts';
import { guiFeature } from './gui.ts';

export import GuiBinding = binding.GuiBinding;

export const widgetBindingFeature = link({
  name: 'widget-binding',
  requires: [deviceFeature, guiFeature],
  saves: { definitions: { GuiBinding } },
});

addWidgets(binding.bindingWidget);
