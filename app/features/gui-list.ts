import * as list from '../../components/gui/gui-list.ts';
import { addMadeLists } from '../../components/gui/internal/made-rows.ts';
import { link } from '../linking.ts';
import { guiFeature } from './gui.ts';

export import GuiList = list.GuiList;
export import GuiListRow = list.GuiListRow;

export const guiListFeature = link({
  name: 'gui-list',
  requires: [guiFeature],
  saves: { definitions: { GuiList, GuiListRow } },
});

addMadeLists();
