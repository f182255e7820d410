import * as tabs from '../../components/widget/tabs.ts';
import { addWidgets } from '../../components/widget/internal/add-widget.ts';
import { link } from '../linking.ts';
import { guiFeature } from './gui.ts';

export import GuiTab = tabs.GuiTab;
export import GuiTabPage = tabs.GuiTabPage;
export import GuiTabs = tabs.GuiTabs;

export const widgetTabsFeature = link({
  name: 'widget-tabs',
  requires: [guiFeature],
  saves: { definitions: { GuiTab, GuiTabPage, GuiTabs } },
});

addWidgets(tabs.tabWidget, tabs.tabPageWidget, tabs.tabsWidget);
