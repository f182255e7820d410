import * as slider from '../../components/widget/slider.ts';
import { addWidgets } from '../../components/widget/internal/add-widget.ts';
import { link } from '../linking.ts';
import { guiFeature } from './gui.ts';

export import GuiSlider = slider.GuiSlider;

export const widgetSliderFeature = link({
  name: 'widget-slider',
  requires: [guiFeature],
  saves: { definitions: { GuiSlider } },
});

addWidgets(slider.sliderWidget);
