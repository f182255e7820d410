import { rowOf, type Entity, type Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError, show } from '../../../src/errors.ts';
import { applyConstraint, inset, spanAcross, type Constraint } from '../../../src/gui/constraint.ts';
import { basisOf, type Span } from '../../../src/gui/flow.ts';
import { AS_DRAWN } from '../../../src/gui/kept-quads.ts';
import { NO_WARP } from '../../../src/gui/warp.ts';
import { clamp, type Rectangle, type Sides, type Vec2 } from '../../../src/math/geometry.ts';
import { Camera } from '../../camera/camera.ts';
import { GameObject } from '../../transform/game-object.ts';
import { GuiFollow } from '../gui-follow.ts';
import { GuiBox, GuiButton, GuiNode, GuiScroll, type NodeSize } from '../gui-nodes.ts';
import { areaOf, safePartOf, scaleIn } from '../gui-space.ts';
import { GuiText } from '../gui-text.ts';
import { getTheme, panelOf, type Theme } from '../gui-theme.ts';
import { widgetsOf } from '../gui-widgets.ts';
import { LONG, madeLists, MeasuredRows, rowsWanted, type Rows } from './long-lists.ts';
import { bothSides, NodeSizes, type Axis } from './node-sizes.ts';
import { placeNodeText } from './node-text.ts';
import { copyNode } from './node-values.ts';
import type { PlacedNode } from './placed-node.ts';
import { ScrollFrame } from './scroll-parts.ts';

const NOWHERE: Rectangle = { x: 0, y: 0, width: 0, height: 0 };

type OpenConstraint = { -readonly [Key in keyof Constraint]: Constraint[Key] };

/** What a layout can take over from the last one. */
export interface Earlier {
  /** A node that is not being laid out again. */
  find(entity: Entity): PlacedNode | undefined;
  readonly measuredRows: Map<Row, MeasuredRows>;
}

/** Works out where the visible nodes under some roots lie. */
export class GuiLayout {
  /** For each root that was given, its node if it is shown. */
  readonly roots: readonly (PlacedNode | undefined)[];
  /** The lists that have left some of their rows out. */
  readonly longLists = new Set<PlacedNode>();
  private readonly world: World;
  private readonly theme: Theme;
  private readonly sizes: NodeSizes;
  private readonly earlier: Earlier;
  private readonly byEntity = new Map<Entity, PlacedNode>();
  private readonly done = new Set<PlacedNode>();
  private readonly underWay: PlacedNode[] = [];
  /** For each child of a row, column or grid, its part of the screen across and down. */
  private readonly slots = new Map<PlacedNode, readonly [Span, Span]>();

  constructor(world: World, roots: readonly Row[], earlier: Earlier) {
    this.world = world;
    this.theme = getTheme(world);
    this.sizes = new NodeSizes(world);
    this.earlier = earlier;
    this.roots = roots.map((root) => this.enter(this.collect(root, undefined)));
    // A long list adds its rows as it is placed, and a map's loop reaches those too.
    for (const node of this.byEntity.values()) this.place(node);
  }

  /** The sizes and shares that would keep a node as it is. */
  sizeOf(entity: Entity): NodeSize | undefined {
    const node = this.byEntity.get(entity);
    if (!node) return undefined;
    const { width, height } = node.rectangle;
    return {
      width: width / node.scale[0],
      height: height / node.scale[1],
      widthShare: this.shareOf(node, 0),
      heightShare: this.shareOf(node, 1),
      aspect: height && width / height,
    };
  }

  private shareOf(node: PlacedNode, axis: Axis): number {
    const { parent, values, scale } = node;
    const side = axis === 0 ? 'width' : 'height';
    const room = this.roomFor(node, parent?.content ?? node.area);
    const margins = bothSides(values.margin, axis) * scale[axis];
    if (!parent || this.sizes.flowOf(parent) !== (axis === 0 ? 'row' : 'column'))
      return Math.min(1, node.rectangle[side] / (room[side] - margins) || 0);
    const across = { length: room.width };
    if (this.sizes.trackOf(node, axis, across).size === undefined) return 1;
    // In a row or column, a share is of what the nodes with sizes leave, and is weighed against the others' shares.
    let left = room[side] - parent.values.gap * scale[axis] * (parent.children.length - 1);
    let otherShares = 0;
    for (const other of parent.children.filter((child) => child !== node)) {
      const track = this.sizes.trackOf(other, axis, across);
      if (track.size === undefined) otherShares += track.share;
      else left -= basisOf(track);
    }
    const part = clamp((node.rectangle[side] + margins) / left || 0, 0, 1);
    return part === 1 ? 1 : clamp((part * otherShares) / (1 - part), part, 1);
  }

  /** A node with its descendants, yet to be placed, or `undefined` if it is not shown. */
  private collect(row: Row, parent: PlacedNode | undefined): PlacedNode | undefined {
    const { world, theme } = this;
    const values = copyNode(world.ownColumns(GuiNode), row);
    const { camera } = values;
    if (!values.visible || !world.enabled(row) || (camera !== undefined && !world.has(camera, Camera))) return;
    if (parent && world.has(row, GuiFollow)) return;
    const entity = world.entity(row);
    const area = parent?.area ?? areaOf(world, camera);
    const adjust = values.adjust === 'inherit' ? (parent?.adjust ?? theme.adjust) : values.adjust;
    const isScaled = values.scaled && (parent?.isScaled ?? true);
    const scale = scaleIn(world, area, adjust, isScaled);
    let { padding } = values;
    let layer = values.layer + (parent?.layer ?? 0);
    const framed = [GuiButton, GuiBox].find((component) => world.has(row, component));
    if (framed) padding = added(padding, panelOf(theme, world.ownColumns(framed as typeof GuiBox).panel[row]).padding);
    const widgets = widgetsOf(world, row);
    for (const widget of widgets) {
      if (widget.padding) padding = added(padding, widget.padding(world, entity));
      layer += widget.lift?.(world, entity) ?? 0;
    }
    const node: PlacedNode = {
      entity,
      values,
      widgets,
      parent,
      children: [],
      order: 0,
      area,
      adjust,
      isScaled,
      scale,
      layer,
      alpha: values.alpha * (parent?.alpha ?? 1),
      padding: scaled(padding, scale),
      rectangle: NOWHERE,
      content: NOWHERE,
      window: undefined,
      warp: NO_WARP,
      clip: undefined,
      innerClip: undefined,
      outerClips: AS_DRAWN.outerClips,
      text: undefined,
      scroll: undefined,
      rank: undefined,
    };
    if (this.isLong(node)) return node;
    for (const child of world.hierarchy.childrenOf(row)) {
      const collected = world.has(child, GuiNode) ? this.collect(child, node) : undefined;
      if (collected) node.children.push(collected);
    }
    return node;
  }

  /** Has a node and its descendants placed. */
  private enter(node: PlacedNode | undefined): PlacedNode | undefined {
    if (node) this.byEntity.set(node.entity, node);
    for (const child of node?.children ?? []) this.enter(child);
    return node;
  }

  private isLong(node: PlacedNode): boolean {
    const { world } = this;
    const { entity, values } = node;
    if (!world.has(entity, GuiScroll)) return false;
    if (madeLists.makesRows?.(world, entity)) return true;
    const isPlain = this.sizes.flowOf(node) === 'column' && !values.wrap && !world.has(entity, GuiText);
    return isPlain && world.hierarchy.childrenOf(rowOf(entity)).size > LONG;
  }

  private place(node: PlacedNode): PlacedNode {
    if (this.done.has(node)) return node;
    if (this.underWay.includes(node)) throw this.cycleError(node);
    this.underWay.push(node);
    const { sizes } = this;
    const parent = node.parent && this.place(node.parent);
    const [across, down] = this.slots.get(node) ?? [];
    const slot = across && down && { x: across.start, y: down.start, width: across.length, height: down.length };
    const room = this.roomFor(node, slot ?? parent?.content ?? node.area);
    const constraint = this.constraintOf(node, across?.size, down?.size);
    // Width comes first, since the height of text depends on it.
    const free = spanAcross(constraint, room).size;
    const width = across?.size ?? (sizes.fills(node, 0) ? undefined : sizes.wanted(node, 0, free));
    const given = spanAcross(constraint, room, width, constraint.widthShare).size;
    const narrow = sizes.narrowed(node, given);
    constraint.width = narrow < given ? narrow : width;
    constraint.height = down?.size ?? (sizes.fills(node, 1) ? undefined : sizes.wanted(node, 1, narrow));
    node.rectangle = applyConstraint(constraint, room);
    // What no longer fits would spill onto the next child.
    if ((across?.isSqueezed || down?.isSqueezed) && parent?.children.length !== 1) node.window = node.rectangle;
    this.fill(node);
    this.underWay.pop();
    this.done.add(node);
    return node;
  }

  private roomFor({ values }: PlacedNode, room: Rectangle): Rectangle {
    return values.safeArea ? safePartOf(this.world, room) : room;
  }

  /** A size that a row or column has settled stands as the least, so that the margins give way to it. */
  private constraintOf(node: PlacedNode, width: number | undefined, height: number | undefined): OpenConstraint {
    const { values, scale } = node;
    return {
      leftOf: this.neighbour(values.leftOf),
      rightOf: this.neighbour(values.rightOf),
      above: this.neighbour(values.above),
      below: this.neighbour(values.below),
      width,
      height,
      margin: scaled(values.margin, scale),
      widthShare: this.sizes.shareOf(node, 0),
      heightShare: this.sizes.shareOf(node, 1),
      minWidth: width ?? values.minWidth * scale[0],
      minHeight: height ?? values.minHeight * scale[1],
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

  private neighbour(entity: Entity | undefined): Rectangle | undefined {
    if (entity === undefined) return undefined;
    const other = this.byEntity.get(entity);
    return (other ? this.place(other) : this.earlier.find(entity))?.rectangle;
  }

  /** Lays out what is inside a node that has its rectangle. */
  private fill(node: PlacedNode): void {
    const { world, sizes } = this;
    const { entity, values, children } = node;
    node.content = inset(node.rectangle, node.padding);
    if (values.clip) node.window = node.content;
    if (this.isLong(node)) return this.fillLong(node);
    if (world.has(entity, GuiScroll)) this.scroll(node, (width) => sizes.contentSize(node, 1, width) ?? 0);
    if (world.has(entity, GuiText)) node.text = placeNodeText(world, node);
    if (sizes.flowOf(node) === 'none' || children.length === 0) return;
    const { x, y, width, height } = node.content;
    const widths = sizes.shareWidth(node, width, height).spans;
    const heights = sizes.shareHeight(node, width, height, widths).spans;
    const from = (start: number, span: Span): Span => ({
      start: start + span.start,
      length: span.length,
      size: span.size,
      isSqueezed: span.isSqueezed,
    });
    children.forEach((child, i) => this.slots.set(child, [from(x, widths[i]), from(y, heights[i])]));
  }

  private fillLong(node: PlacedNode): void {
    const { world } = this;
    const gap = node.values.gap * node.scale[1];
    const made = madeLists.rowsOf?.(world, node);
    let rows = made as Rows;
    // Rows that must be measured are measured at one width only: that which the bar leaves.
    const heightAt = (width: number): number => {
      rows = made ?? this.measuredRows(node, width);
      return rows.topOf(rows.count) - gap;
    };
    this.scroll(node, heightAt, !made);
    const { content, window = content } = node;
    const wanted = rowsWanted(world, node, rows, window.y - content.y, window.y + window.height - content.y);
    rows.want?.(wanted);
    this.longLists.add(node);
    for (const index of wanted) {
      const row = rows.childAt(index);
      const child = row === undefined ? undefined : this.enter(this.collect(row, node));
      if (!child) continue;
      const down = { start: content.y + rows.topOf(index), length: rows.topOf(index + 1) - rows.topOf(index) - gap };
      child.rank = [index, rows.count];
      node.children.push(child);
      this.slots.set(child, [{ start: content.x, length: content.width }, down]);
    }
  }

  private measuredRows(list: PlacedNode, width: number): Rows {
    const { measuredRows } = this.earlier;
    const rows = measuredRows.get(rowOf(list.entity)) ?? new MeasuredRows();
    measuredRows.set(rowOf(list.entity), rows);
    return rows.update(this.world, list, width, (row) => {
      const child = this.collect(row, list);
      return child && basisOf(new NodeSizes(this.world).trackOf(child, 1, { length: width }));
    });
  }

  private scroll(node: PlacedNode, heightAt: (width: number) => number, isSureToOverflow = false): void {
    const { world } = this;
    const { scale, content: window } = node;
    const { position } = world.columns(GuiScroll);
    const row = rowOf(node.entity);
    const overflows = isSureToOverflow || heightAt(window.width) > window.height + 1e-6;
    const frame = overflows && new ScrollFrame(window, world.get(row, GuiScroll), this.theme.scrollButtonSize, scale);
    const view = frame ? frame.view : window;
    const whole = Math.max(view.height, heightAt(view.width));
    position[row] = clamp(position[row], 0, (whole - view.height) / scale[1] || 0);
    node.window = view;
    node.content = { ...view, y: view.y - position[row] * scale[1], height: whole };
    if (frame) node.scroll = frame.partsFor(whole, position[row]);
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

function added(a: Sides, b: Sides): Sides {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]];
}
