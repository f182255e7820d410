import { defineComponent } from '../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { focusGuiNode, isFocusInUse } from '../gui/gui-focus.ts';
import { GuiNode } from '../gui/gui-nodes.ts';
import { Gui, isLive, type PlacedNode } from '../gui/gui-state.ts';
import { checkPanel, getTheme, panelOf } from '../gui/gui-theme.ts';
import { Input } from '../input/input.ts';
import type { WholeWidget } from './internal/add-widget.ts';
import { around } from './internal/family.ts';
import { chooseMember, isChosen } from './internal/groups.ts';
import { controlsOf, wasPressed } from './internal/keys.ts';
import { accentOf, faceOf, opacityOf, partOf, raised, stateOf, well } from './internal/panels.ts';

const PANEL = 'widget-tab';

/** Shows one of the `GuiTabPage` nodes inside it at a time, which its `GuiTab` nodes choose. It draws nothing itself. */
export const GuiTabs = defineComponent(
  'GuiTabs',
  {
    /** The `value` of the tab and the page that are shown. If it is empty, it becomes the first tab's. */
    value: '',
  },
  { requires: [GuiNode], onSet: (world) => showPages(world) },
);

/** A heading that chooses a page of the `GuiTabs` around it. Give it a `GuiText`, a `GuiImage` or children. */
export const GuiTab = defineComponent(
  'GuiTab',
  {
    /** The `value` of its page. */
    value: '',
    /** Whether it ignores input. */
    disabled: false,
    /** The name of the theme's panel. The chosen tab takes that name with `-chosen`, and `-mark` underlines it. */
    panel: PANEL,
  },
  { requires: [GuiNode], onAdd: (world) => showPages(world) },
);

/** A node that is visible while the `GuiTabs` around it has its value. */
export const GuiTabPage = defineComponent(
  'GuiTabPage',
  {
    /** The `value` of its tab. */
    value: '',
  },
  { requires: [GuiNode], onAdd: (world) => showPages(world), onSet: (world) => showPages(world) },
);

function showPages(world: World): void {
  for (const row of world.query(GuiTabs).rows) {
    if (world.ownColumns(GuiTabs).value[row] !== '') continue;
    const first = firstTab(world, row, row);
    const value = first === undefined ? '' : world.get(first, GuiTab).value;
    if (value !== '') world.set(row, GuiTabs, { value });
  }
  for (const row of world.query(GuiTabPage).rows) {
    const visible = isChosen(world, world.entity(row), GuiTabPage, GuiTabs);
    if (world.ownColumns(GuiNode).visible[row] !== visible) world.set(row, GuiNode, { visible });
  }
}

function firstTab(world: World, row: Row, group: Row): Row | undefined {
  if (row !== group && world.has(row, GuiTabs)) return undefined;
  if (world.has(row, GuiTab)) return row;
  for (const child of world.hierarchy.childrenOf(row)) {
    const found = firstTab(world, child, group);
    if (found !== undefined) return found;
  }
  return undefined;
}

const isOpen = (world: World, entity: Entity): boolean => isChosen(world, entity, GuiTab, GuiTabs);

/** The tabs of a group that can be chosen, in reading order. */
function tabsOf(world: World, group: Entity | undefined): PlacedNode[] {
  const isOne = (node: PlacedNode): boolean =>
    world.has(node.entity, GuiTab) &&
    !world.get(node.entity, GuiTab).disabled &&
    around(world, node.entity, GuiTabs) === group &&
    isLive(world, node);
  return world
    .resource(Gui)
    .nodes.filter(isOne)
    .sort((a, b) => a.order - b.order);
}

/** Opens the next tab or the one before, going round at the ends. */
function turnPage(world: World, group: Entity | undefined, way: number): void {
  const tabs = tabsOf(world, group);
  const index = tabs.findIndex(({ entity }) => isOpen(world, entity));
  const next = tabs.at((Math.max(index, way < 0 ? 0 : -1) + way) % tabs.length);
  if (!next) return;
  chooseMember(world, next.entity, GuiTab, GuiTabs);
  focusGuiNode(world, next.entity);
}

/** The innermost group around the focus, or else the first in the same menu. */
function groupAtFocus(world: World): Entity | undefined {
  const { focused, nodes, focusTrail } = world.resource(Gui);
  if (focused === undefined || !isFocusInUse(world)) return undefined;
  const root = focusTrail.place?.root ?? focused;
  const isInMenu = ({ entity }: PlacedNode): boolean =>
    world.has(entity, GuiTabs) && world.hierarchy.isWithin(rowOf(entity), rowOf(root));
  return around(world, focused, GuiTabs) ?? nodes.find(isInMenu)?.entity;
}

const PAGE_KEYS = ['gui-previous-tab', 'gui-next-tab'];

export const tabsWidget: WholeWidget = {
  component: GuiTabs,
  describe: () => ({}),
  update(world) {
    if (world.query(GuiTabs).length === 0) return;
    // A page may have been given another parent, or have been switched on.
    showPages(world);
    const key = PAGE_KEYS.findIndex((name) => wasPressed(world, name));
    const group = key < 0 ? undefined : groupAtFocus(world);
    if (group !== undefined) turnPage(world, group, key * 2 - 1);
  },
  usesKey: (world, _node, code) => PAGE_KEYS.some((name) => controlsOf(world, name).includes(code)),
};

export const tabPageWidget: WholeWidget = { component: GuiTabPage, describe: () => ({ role: 'tabpanel' }) };

export const tabWidget: WholeWidget = {
  component: GuiTab,
  isControl: true,
  panels: {
    [PANEL]: (theme) => ({ ...raised(theme), color: well(theme).color }),
    [`${PANEL}-chosen`]: raised,
    [`${PANEL}-mark`]: (theme) => checkPanel({ color: accentOf(theme) }),
  },
  sizedBy: ['panel'],
  padding: (world, entity) => panelOf(getTheme(world), world.get(entity, GuiTab).panel).padding,
  describe: (world, entity) => ({
    role: 'tab',
    selected: isOpen(world, entity),
    disabled: world.get(entity, GuiTab).disabled,
  }),
  draw(world, { entity, rectangle, scale, alpha }, brush) {
    const { disabled, panel } = world.get(entity, GuiTab);
    const isShown = isOpen(world, entity);
    const name = isShown ? partOf(world, panel, PANEL, 'chosen') : panel;
    brush.panel(faceOf(world, name, stateOf(world, entity, disabled)), rectangle, scale, alpha);
    const line = { ...rectangle, y: rectangle.y + rectangle.height - 2 * scale[1], height: 2 * scale[1] };
    if (isShown) brush.panel(faceOf(world, partOf(world, panel, PANEL, 'mark')), line, scale, alpha);
    return opacityOf(disabled) * (isShown ? 1 : 0.7);
  },
  // The tabs are one stop for the focus, so that coming to them does not turn the page.
  takesFocus: (world, entity) =>
    isOpen(world, entity) || !tabsOf(world, around(world, entity, GuiTabs)).some((tab) => isOpen(world, tab.entity)),
  click: (world, { entity }) => chooseMember(world, entity, GuiTab, GuiTabs),
  keys(world, { entity, parent }) {
    if (world.resource(Input).current.pressed.size === 0) return false;
    const ways = parent?.values.flow === 'column' ? ['gui-up', 'gui-down'] : ['gui-left', 'gui-right'];
    const key = ways.findIndex((name) => wasPressed(world, name));
    if (key >= 0) turnPage(world, around(world, entity, GuiTabs), key * 2 - 1);
    return key >= 0;
  },
};
