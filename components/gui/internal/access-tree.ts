// What screen readers are told of the GUI, as plain data.
import type { Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { AccessNode } from '../../../src/gui/access-node.ts';
import { describers, GuiAccess, type AccessFacts } from '../gui-access.ts';
import { GuiButton, GuiImage, GuiPie, GuiScroll } from '../gui-nodes.ts';
import { focusOrder, Gui, isLive } from '../gui-state.ts';
import { GuiText } from '../gui-text.ts';
import { spokenText } from './node-text.ts';
import { screenBounds, type PlacedNode } from './placed-node.ts';

/** These are read as one thing, and are called by all the text in them. */
const WHOLE =
  'heading img button link checkbox switch radio slider progressbar textbox combobox option menuitem tab tooltip';
const WHOLE_ROLES = new Set(WHOLE.split(' '));
/** These are read out when what they hold changes. */
const LIVE_ROLES = ['status', 'alert', 'log'];

/** The entity of an access node, and the name of its link if it is one. */
export function sourceOf(key: string): { entity: Entity; link: string | undefined } {
  const [, entity, link] = /^(\d+)(?:\/\d+\/(.*))?/s.exec(key) ?? [];
  return { entity: Number(entity) as Entity, link };
}

/** The nodes that input can reach, in reading order. */
export function accessTreeOf(world: World): AccessNode[] {
  const { nodes } = world.resource(Gui);
  const reader = new AccessReader(world);
  const roots = nodes.filter(({ parent }) => !parent).sort((a, b) => a.order - b.order);
  return withTabLists(roots.flatMap((root) => reader.describe(root)));
}

/** A tab must lie in a tab list, for which a GUI needs no node. */
function withTabLists(nodes: readonly AccessNode[]): AccessNode[] {
  const listed: AccessNode[] = [];
  nodes.forEach((node, i) => {
    const { key, role, bounds, children } = node;
    if (role !== 'tab') listed.push(role === 'tablist' ? node : { ...node, children: withTabLists(children) });
    else if (nodes[i - 1]?.role !== 'tab') {
      const end = nodes.findIndex((other, at) => at > i && other.role !== 'tab');
      const tabs = nodes.slice(i, end < 0 ? undefined : end);
      listed.push({ key: `${key}-tabs`, role: 'tablist', aria: {}, bounds, children: tabs });
    }
  });
  return listed;
}

class AccessReader {
  private readonly world: World;
  private readonly focusable: ReadonlySet<Entity>;

  constructor(world: World) {
    this.world = world;
    this.focusable = new Set(focusOrder(world).buttons.map(({ entity }) => entity));
  }

  /** A node with no role gives its text and its children in its own place. `isNamed` says that its text has been used. */
  describe(node: PlacedNode, isNamed = false): AccessNode[] {
    const { world } = this;
    const { entity, children, rank } = node;
    if (!world.alive(entity)) return [];
    const facts = this.factsOf(node);
    const takesFocus = this.focusable.has(entity);
    if (facts.hidden || (node.alpha === 0 && !takesFocus && children.length === 0)) return [];
    // A modal dialog may lie under a node that it shuts out.
    if (!isLive(world, node)) return children.flatMap((child) => this.describe(child));
    const role = this.roleOf(node, facts, takesFocus);
    const isWhole = WHOLE_ROLES.has(role);
    const isPartOfName = isNamed && !takesFocus && (role === 'none' || role === 'img');
    const inner = children.flatMap((child) => this.describe(child, isWhole || isPartOfName));
    const bounds = screenBounds(node);
    let described = isWhole || isPartOfName ? inner : [...this.textOf(node), ...inner];
    if (role !== 'none' && !isPartOfName) {
      const name = this.nameOf(node, facts, role);
      const holdsValue = role === 'textbox' || role === 'combobox';
      const aria = {
        label: name,
        description: facts.description,
        valuenow: facts.value,
        valuemin: facts.min,
        valuemax: facts.max,
        valuetext: holdsValue ? undefined : facts.valueText,
        checked: facts.checked,
        selected: facts.selected,
        expanded: facts.expanded,
        disabled: facts.disabled || undefined,
        modal: facts.modal || undefined,
      };
      const text = holdsValue ? facts.valueText : isWhole ? name : undefined;
      const own = { key: String(entity), role, text, aria, bounds, takesFocus };
      // What is read as one thing cannot hold controls, so those follow it.
      described = isWhole ? [{ ...own, children: [] }, ...described] : [{ ...own, children: described }];
    }
    if (!rank || described.length === 0) return described;
    const place = { posinset: rank[0] + 1, setsize: rank[1] };
    if (['listitem', 'option', 'menuitem'].includes(role))
      return described.with(0, { ...described[0], aria: { ...described[0].aria, ...place } });
    return [{ key: `${entity}-row`, role: 'listitem', aria: place, bounds, children: described }];
  }

  private factsOf({ entity }: PlacedNode): AccessFacts {
    const { world } = this;
    const button = world.has(entity, GuiButton) ? world.get(entity, GuiButton) : undefined;
    const facts: Record<string, unknown> = { role: button && 'button' };
    const add = (more: AccessFacts): void => {
      for (const [name, value] of Object.entries(more)) {
        if (value === undefined || (name === 'role' && value === 'auto')) continue;
        // Being a button or being movable says less than being a slider, whichever was asked first.
        if (name !== 'role' || value !== 'button' || !facts.role) facts[name] = value;
      }
    };
    for (const [component, describe] of describers) if (world.has(entity, component)) add(describe(world, entity));
    facts.disabled ||= button?.disabled;
    if (world.has(entity, GuiAccess)) {
      const own = world.get(entity, GuiAccess);
      if (own.role !== 'auto') facts.role = undefined;
      add(own);
    }
    return facts;
  }

  private roleOf({ entity, children }: PlacedNode, facts: AccessFacts, takesFocus: boolean): string {
    const { world } = this;
    if (facts.role && facts.role !== 'text') return facts.role;
    if (children[0]?.rank) return 'list';
    if (takesFocus) return 'group';
    if (facts.role === 'text' || (facts.name === undefined && facts.labelledBy === undefined)) return 'none';
    const isPicture = world.has(entity, GuiImage) || world.has(entity, GuiPie);
    if (isPicture && children.length === 0) return 'img';
    return world.has(entity, GuiText) && children.length === 0 && !world.has(entity, GuiScroll) ? 'none' : 'group';
  }

  private nameOf(node: PlacedNode, { name, labelledBy }: AccessFacts, role: string): string | undefined {
    if (name !== undefined) return name;
    if (labelledBy !== undefined) return this.wordsOf(labelledBy) || undefined;
    if (LIVE_ROLES.includes(role)) return undefined;
    const words = WHOLE_ROLES.has(role) || role.endsWith('dialog') ? this.wordsIn(node) : [this.wordsOf(node.entity)];
    // A dialog is called by its title.
    return (role.endsWith('dialog') ? words[0] : words.join(' ')) || undefined;
  }

  private wordsOf(entity: Entity): string {
    const { world } = this;
    const own = world.has(entity, GuiAccess) ? world.get(entity, GuiAccess).name : undefined;
    const parts = own === undefined && world.has(entity, GuiText) ? spokenText(world, entity) : [];
    return own ?? parts.map(({ text }) => text).join('');
  }

  /** The text of a node and of its descendants, but for controls of their own. */
  private wordsIn(node: PlacedNode): string[] {
    const parts = node.children.filter((child) => {
      if (!this.world.alive(child.entity) || this.focusable.has(child.entity)) return false;
      const { hidden, role = 'none' } = this.factsOf(child);
      return !hidden && ['none', 'text', 'img', 'heading'].includes(role);
    });
    return [this.wordsOf(node.entity), ...parts.flatMap((child) => this.wordsIn(child))].filter(Boolean);
  }

  private textOf(node: PlacedNode): AccessNode[] {
    const { world } = this;
    const { entity } = node;
    const { name, role } = world.has(entity, GuiAccess)
      ? world.get(entity, GuiAccess)
      : { name: undefined, role: 'auto' };
    if (role === 'none' || node.alpha === 0 || (role !== 'text' && !world.has(entity, GuiText))) return [];
    const isRenamed = name !== undefined && (role === 'text' || (role === 'auto' && node.children.length === 0));
    const parts = isRenamed ? [{ text: name }] : world.has(entity, GuiText) ? spokenText(world, entity) : [];
    return parts.map(({ text, link }: { text: string; link?: string }, i) => ({
      key: link === undefined ? `${entity}-text-${i}` : `${entity}/${i}/${link}`,
      role: link === undefined ? 'text' : 'link',
      text,
      aria: {},
      bounds: screenBounds(node),
      children: [],
    }));
  }
}
