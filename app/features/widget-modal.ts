import * as modal from '../../components/widget/modal.ts';
import { addWidgets } from '../../components/widget/internal/add-widget.ts';
import { link } from '../linking.ts';
import { guiFeature } from './gui.ts';

export import GuiModal = modal.GuiModal;
export import GuiDismissed = modal.GuiDismissed;

export const widgetModalFeature = link({
  name: 'widget-modal',
  requires: [guiFeature],
  saves: { definitions: { GuiModal } },
});

addWidgets(modal.modalWidget);
