import { rowOf, type Entity, type Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError, show } from '../../../src/errors.ts';
import { applyConstraint, inset, type Constraint } from '../../../src/gui/constraint.ts';
import { clamp, intersect, type Rectangle, type Vec2, type Sides } from '../../../src/math/geometry.ts';
import { Camera } from '../../camera/camera.ts';
import { isCovered } from '../../scene/scene-ownership.ts';
import { GameObject } from '../../transform/game-object.ts';
import { NodesByAge, type NodeSize } from '../gui-nodes.ts';
import { GuiBox, GuiButton, GuiImage, GuiNode, GuiScroll } from '../gui-nodes.ts';
import { areaOf, safePartOf, scaleIn } from '../gui-space.ts';
import { Gui, hitAt, type PlacedNode } from '../gui-state.ts';
import { GuiText } from '../gui-text.ts';
import { getTheme, panelOf, type Theme } from '../gui-theme.ts';
import { measureNodeText, placeNodeText } from './node-text.ts';

const NOWHERE: Rectangle = { x: 0, y: 0, width: 0, height: 0 };
const NEIGHBOURS = ['leftOf', 'rightOf', 'above', 'below'] as const;
// The places of the four `Sides`. Adding axis 1 to the left or the right gives the top or the bottom.
const LEFT = 0;
const TOP = 1;
const RIGHT = 2;
const BOTTOM = 3;

/** Works out where every visible node lies. */
export class GuiLayout {
  /** The visible nodes, in drawing order. */
  readonly nodes: PlacedNode[] = [];
  private readonly world: World;
  private readonly theme: Theme;
  private readonly byEntity = new Map<Entity, PlacedNode>();
  private readonly done = new Set<PlacedNode>();
  private readonly underWay: PlacedNode[] = [];
  private readonly slots = new Map<PlacedNode, Rectangle>();

  constructor(world: World) {
    this.world = world;
    this.theme = getTheme(world);
    const roots = [...world.resource(NodesByAge)].filter((entity) => {
      const parent = world.hierarchy.parentOf(rowOf(entity));
      return world.has(entity, GuiNode) && (parent === undefined || !world.has(parent, GuiNode));
    });
    // What a pushed scene covers stays under it, even if it was spawned later.
    roots.sort((a, b) => Number(isCovered(world, b)) - Number(isCovered(world, a)));
    for (const root of roots) this.collect(rowOf(root), undefined);
    for (const node of this.nodes) this.place(node);
    this.nodes.sort((a, b) => a.layer - b.layer);
  }

  /** The sizes and shares that would keep a node as it is. */
  sizeOf(entity: Entity): NodeSize | undefined {
    const node = this.byEntity.get(entity);
    if (!node) return undefined;
    const {
      rectangle: { width, height },
      scale,
    } = node;
    const [widthShare, heightShare] = [this.shareOf(node, 0), this.shareOf(node, 1)];
    return {
      width: width / scale[0],
      height: height / scale[1],
      widthShare,
      heightShare,
      aspect: height && width / height,
    };
  }

  private shareOf(node: PlacedNode, axis: 0 | 1): number {
    const { parent, values, scale } = node;
    const side = axis === 0 ? 'width' : 'height';
    const room = this.roomFor(node, parent?.content ?? node.area);
    const margins = (values.margin[LEFT + axis] + values.margin[RIGHT + axis]) * scale[axis];
    if (!parent || this.flowOf(parent) !== (axis === 0 ? 'row' : 'column'))
      return Math.min(1, node.rectangle[side] / (room[side] - margins) || 0);
    if (this.outerSize(node, axis, room.width) === undefined) return 1;
    // In a row or column, a share is of what the nodes with sizes leave, and is weighed against the others' shares.
    let left = room[side] - parent.values.gap * scale[axis] * (parent.children.length - 1);
    let otherShares = 0;
    for (const other of parent.children.filter((child) => child !== node)) {
      const size = this.outerSize(other, axis, room.width);
      if (size === undefined) otherShares += other.values[`${side}Share`] || 1;
      else left -= size;
    }
    const part = clamp((node.rectangle[side] + margins) / left || 0, 0, 1);
    return part === 1 ? 1 : clamp((part * otherShares) / (1 - part), part, 1);
  }

  private collect(row: Row, parent: PlacedNode | undefined): void {
    const { world, theme } = this;
    const values = world.get(row, GuiNode);
    const { camera } = values;
    if (!values.visible || !world.enabled(row) || (camera !== undefined && !world.has(camera, Camera))) return;
    const area = parent?.area ?? areaOf(world, camera);
    const adjust = values.adjust === 'inherit' ? (parent?.adjust ?? theme.adjust) : values.adjust;
    const isScaled = values.scaled && (parent?.isScaled ?? true);
    const scale = scaleIn(world, area, adjust, isScaled);
    const framed = [GuiButton, GuiBox].find((component) => world.has(row, component));
    const own = framed && panelOf(theme, world.columns(framed as typeof GuiBox).panel[row]).padding;
    const node: PlacedNode = {
      ...{
        entity: world.entity(row),
        values,
        parent,
        children: [],
        order: this.nodes.length,
        area,
        adjust,
        isScaled,
        scale,
        rectangle: NOWHERE,
        content: NOWHERE,
      },
      layer: values.layer + (parent?.layer ?? 0),
      alpha: values.alpha * (parent?.alpha ?? 1),
      padding: scaled(
        values.padding.map((side, i) => side + (own?.[i] ?? 0)),
        scale,
      ),
    };
    this.nodes.push(node);
    this.byEntity.set(node.entity, node);
    parent?.children.push(node);
    for (const child of world.hierarchy.childrenOf(row)) if (world.has(child, GuiNode)) this.collect(child, node);
  }

  private place(node: PlacedNode): PlacedNode {
    if (this.done.has(node)) return node;
    if (this.underWay.includes(node)) throw this.cycleError(node);
    this.underWay.push(node);
    const parent = node.parent && this.place(node.parent);
    const room = this.roomFor(node, this.slots.get(node) ?? parent?.content ?? node.area);
    const neighbours = NEIGHBOURS.map((side) => {
      const other = this.byEntity.get(node.values[side] as Entity);
      return [side, other && this.place(other).rectangle];
    });
    const constraint = { ...this.constraintOf(node), ...Object.fromEntries(neighbours) };
    // Width comes first, since the height of text depends on it.
    const free = applyConstraint(
      { ...constraint, width: undefined, widthShare: 1, maxAspect: Infinity, finish: undefined },
      room,
    ).width;
    const width = this.wanted(node, 0, free);
    const given = applyConstraint({ ...constraint, width, maxAspect: Infinity, finish: undefined }, room).width;
    const narrow = this.narrowed(node, given);
    const height = this.wanted(node, 1, narrow);
    node.rectangle = applyConstraint({ ...constraint, width: narrow < given ? narrow : width, height }, room);
    node.clip = parent?.innerClip;
    this.fill(node);
    this.underWay.pop();
    this.done.add(node);
    return node;
  }

  /** Text grows taller as it narrows. This finds the widest that a node can be, up to some width, within its `maxAspect`. */
  private narrowed(node: PlacedNode, width: number): number {
    const { maxAspect, minHeight } = node.values;
    const isTooWide = (trial: number): boolean =>
      trial > maxAspect * Math.max(this.wanted(node, 1, trial) ?? Infinity, minHeight * node.scale[1]);
    if (maxAspect === 0 || node.values.height > 0 || !isTooWide(width)) return width;
    let [low, high] = [0, width];
    while (high - low > 0.25) {
      const middle = (low + high) / 2;
      if (isTooWide(middle)) high = middle;
      else low = middle;
    }
    // Where the height does not change on the way, the limit is known exactly.
    const exact = maxAspect * (this.wanted(node, 1, low) ?? 0);
    return exact > low && exact < high && !isTooWide(exact) ? exact : low;
  }

  private roomFor({ values }: PlacedNode, room: Rectangle): Rectangle {
    return values.safeArea ? safePartOf(this.world, room) : room;
  }

  private constraintOf(node: PlacedNode): Constraint {
    const { values, scale, parent } = node;
    const flow = parent && this.flowOf(parent);
    return {
      margin: scaled(values.margin, scale),
      // In a row or column, the share has gone into the slot already.
      widthShare: flow === 'row' ? 1 : values.widthShare || 1,
      heightShare: flow === 'column' ? 1 : values.heightShare || 1,
      minWidth: values.minWidth * scale[0],
      minHeight: values.minHeight * scale[1],
      maxWidth: values.maxWidth * scale[0] || Infinity,
      maxHeight: values.maxHeight * scale[1] || Infinity,
      minAspect: values.minAspect,
      maxAspect: values.maxAspect || Infinity,
      alignX: values.alignX,
      alignY: values.alignY,
      x: values.x * scale[0],
      y: values.y * scale[1],
      finish: values.finish,
    };
  }

  private flowOf({ entity, values }: PlacedNode): PlacedNode['values']['flow'] {
    return values.flow === 'none' && this.world.has(entity, GuiScroll) ? 'column' : values.flow;
  }

  /** The size that a node asks for along an axis, given some width. `undefined` asks for a share of the free space. */
  private wanted(node: PlacedNode, axis: 0 | 1, width: number): number | undefined {
    const { values, scale, padding } = node;
    const [size, share] = axis === 0 ? [values.width, values.widthShare] : [values.height, values.heightShare];
    if (size > 0) return size * scale[axis];
    if (share > 0 || this.world.has(node.entity, GuiScroll)) return undefined;
    const inner = this.contentSize(node, axis, Math.max(0, width - padding[LEFT] - padding[RIGHT]));
    return inner === undefined ? inner : inner + padding[LEFT + axis] + padding[RIGHT + axis];
  }

  private contentSize(node: PlacedNode, axis: 0 | 1, width: number): number | undefined {
    const { world } = this;
    const { entity, scale, children, values } = node;
    if (world.has(entity, GuiText)) return measureNodeText(world, node, width)[axis];
    const flow = this.flowOf(node);
    if (flow !== 'none' && children.length > 0) {
      const widths = flow === 'row' ? this.shareOut(node, 0, width, width) : children.map(() => width);
      const sizes = children.map((child, i) => this.outerSize(child, axis, axis === 0 ? width : widths[i]));
      if ((flow === 'row') !== (axis === 0))
        return sizes.includes(undefined) && axis === 0
          ? undefined
          : Math.max(...sizes.map((size) => size ?? 0)) || undefined;
      return sizes.includes(undefined)
        ? undefined
        : (sizes as number[]).reduce((sum, size) => sum + size + values.gap * scale[axis]);
    }
    const image = world.has(entity, GuiImage) ? world.get(entity, GuiImage).image : undefined;
    return image && (axis === 0 ? image.width : image.height) * scale[axis];
  }

  /** The size that a node asks for along an axis, kept within its limits and with its margins added. */
  private outerSize(node: PlacedNode, axis: 0 | 1, width: number): number | undefined {
    const {
      margin = [0, 0, 0, 0],
      minWidth = 0,
      minHeight = 0,
      maxWidth = Infinity,
      maxHeight = Infinity,
      widthShare = 1,
    } = this.constraintOf(node);
    const free = Math.max(0, width - margin[LEFT] - margin[RIGHT]);
    const across = this.wanted(node, 0, Math.min(free, maxWidth));
    const limited = Math.max(Math.min(across ?? free * widthShare, maxWidth), minWidth);
    if (axis === 0) return across === undefined ? across : limited + margin[LEFT] + margin[RIGHT];
    const down = this.wanted(node, 1, this.narrowed(node, Math.min(limited, width)));
    return down === undefined ? down : Math.max(Math.min(down, maxHeight), minHeight) + margin[TOP] + margin[BOTTOM];
  }

  /** The length of each child's slot in a row or column. Those with no size of their own share what is left. */
  private shareOut({ children, values, scale }: PlacedNode, axis: 0 | 1, length: number, width: number): number[] {
    const sizes = children.map((child) => this.outerSize(child, axis, width));
    const shares = children.map(({ values }, i) =>
      sizes[i] === undefined ? (axis === 0 ? values.widthShare : values.heightShare) || 1 : 0,
    );
    const left = sizes.reduce(
      (rest: number, size) => rest - (size ?? 0),
      length - values.gap * scale[axis] * (children.length - 1),
    );
    const total = Math.max(
      1,
      shares.reduce((sum, share) => sum + share, 0),
    );
    return sizes.map((size, i) => size ?? (Math.max(0, left) * shares[i]) / total);
  }

  /** Lays out what is inside a node that has its rectangle. */
  private fill(node: PlacedNode): void {
    const { world } = this;
    const { entity, values, scale, children } = node;
    const window = (node.content = inset(node.rectangle, node.padding));
    const scrolls = world.has(entity, GuiScroll);
    if (scrolls) this.scroll(node, window);
    node.innerClip = values.clip || scrolls ? intersect(window, node.clip ?? window) : node.clip;
    const { content } = node;
    if (world.has(entity, GuiText)) node.text = placeNodeText(world, node);
    const flow = this.flowOf(node);
    if (flow === 'none') return;
    const axis = flow === 'row' ? 0 : 1;
    let start = axis === 0 ? content.x : content.y;
    this.shareOut(node, axis, axis === 0 ? content.width : content.height, content.width).forEach((size, i) => {
      const slot = axis === 0 ? { ...content, x: start, width: size } : { ...content, y: start, height: size };
      this.slots.set(children[i], applyConstraint({ finish: () => slot }, content));
      start += size + values.gap * scale[axis];
    });
  }

  private scroll(node: PlacedNode, window: Rectangle): void {
    const { scale } = node;
    const { position } = this.world.columns(GuiScroll);
    const row = this.world.row(node.entity);
    const overflows = (this.contentSize(node, 1, window.width) ?? 0) > window.height + 1e-6;
    const [width, height] = scale.map((factor) => (overflows ? this.theme.scrollButtonSize * factor : 0));
    const narrowed = inset(window, [0, 0, width, 0]);
    const whole = Math.max(window.height, this.contentSize(node, 1, narrowed.width) ?? 0);
    const range = (whole - window.height) / scale[1];
    position[row] = clamp(position[row], 0, range);
    node.content = { ...narrowed, y: window.y - position[row] * scale[1], height: whole };
    const buttons = [window.y, window.y + window.height - height].map((y) => ({
      x: narrowed.x + narrowed.width,
      y,
      width,
      height,
    }));
    if (overflows) node.scroll = { range, buttons };
  }

  private cycleError(node: PlacedNode): GloamError {
    const { world } = this;
    const names = [...this.underWay.slice(this.underWay.indexOf(node)), node].map(({ entity }) => {
      const name = world.has(entity, GameObject) && world.get(entity, GameObject).name;
      return name ? show(name) : world.describe(entity);
    });
    return new GloamError(
      'order-cycle',
      `GUI nodes are placed by one another in a cycle: ${names.join(' needs ')}. Remove one constraint.`,
    );
  }
}

function scaled(sides: readonly number[], [x, y]: Vec2): Sides {
  return [sides[0] * x, sides[1] * y, sides[2] * x, sides[3] * y];
}

/** Places the GUI's nodes, and finds what the mouse is over. */
export function layOutGui(world: World): void {
  const gui = world.resource(Gui);
  if (gui.nodes.length === 0 && world.query(GuiNode).length === 0) return;
  gui.nodes = new GuiLayout(world).nodes;
  gui.hovered = gui.mouse && hitAt(world, gui.mouse);
  for (const [id, grip] of gui.grips) {
    const node = gui.nodes.find(({ entity }) => entity === grip.node.entity);
    if (node) gui.grips.set(id, { ...grip, node });
    else gui.grips.delete(id);
  }
}
