import type { World } from '../../../src/ecs/world.ts';
import { basisOf, breakLines, lengthOf, shareOut, sum, widestOf } from '../../../src/gui/flow.ts';
import type { Span, Track } from '../../../src/gui/flow.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import { GuiImage, GuiScroll } from '../gui-nodes.ts';
import { GuiText } from '../gui-text.ts';
import { madeLists } from './long-lists.ts';
import { leastTextWidth, measureNodeText } from './node-text.ts';
import type { PlacedNode } from './placed-node.ts';

/** 0 is across and 1 is down. */
export type Axis = 0 | 1;

// The places of the four `Sides`. Adding axis 1 to the left or the right gives the top or the bottom.
const LEFT = 0;
const RIGHT = 2;
/** A width at which no text wraps. */
const LOOSE = 1e7;

export const bothSides = (sides: readonly number[], axis: Axis): number => sides[LEFT + axis] + sides[RIGHT + axis];

/** What each child of a row, column or grid gets along one axis. */
export interface Sharing {
  readonly spans: readonly Span[];
  /** What they would take with room to spare, or `undefined` if they would take all of it. */
  readonly natural: number | undefined;
}

/** Finds the sizes that nodes ask for, in CSS pixels. Widths come first, since the height of text depends on its width. */
export class NodeSizes {
  private readonly world: World;
  /** For each node and axis, its content's size at some widths. Without this, each level of nesting would multiply the work. */
  private readonly known = new Map<PlacedNode, Map<number, number | undefined>[]>();

  private readonly looseText = new Map<PlacedNode, Vec2>();

  constructor(world: World) {
    this.world = world;
  }

  flowOf({ entity, values }: PlacedNode): PlacedNode['values']['flow'] {
    return values.flow === 'none' && this.world.has(entity, GuiScroll) ? 'column' : values.flow;
  }

  /** The size that a node asks for along an axis, given some width. `undefined` asks for a share of the free space. */
  wanted(node: PlacedNode, axis: Axis, width: number): number | undefined {
    const { values, scale, padding } = node;
    const size = axis === 0 ? values.width : values.height;
    const share = axis === 0 ? values.widthShare : values.heightShare;
    if (size > 0) return size * scale[axis];
    if (share > 0 || this.world.has(node.entity, GuiScroll)) return undefined;
    const inner = this.contentSize(node, axis, Math.max(0, width - bothSides(padding, 0)));
    return inner === undefined ? inner : inner + bothSides(padding, axis);
  }

  contentSize(node: PlacedNode, axis: Axis, width: number): number | undefined {
    let known = this.known.get(node);
    if (!known) this.known.set(node, (known = [new Map(), new Map()]));
    if (!known[axis].has(width)) known[axis].set(width, this.measure(node, axis, width));
    return known[axis].get(width);
  }

  /** Text grows taller as it narrows. This finds the widest that a node can be, up to some width, within its `maxAspect`. */
  narrowed(node: PlacedNode, width: number): number {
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

  /** What a child asks of its parent along an axis. `across` is the room that it has across, with its margins. */
  trackOf(node: PlacedNode, axis: Axis, across: Pick<Span, 'length' | 'size'>): Track {
    const { values, scale } = node;
    const free = Math.max(0, across.length - bothSides(values.margin, 0) * scale[0]);
    const minWidth = values.minWidth * scale[0];
    const maxWidth = values.maxWidth * scale[0] || Infinity;
    const min = axis === 0 ? minWidth : values.minHeight * scale[1];
    const max = axis === 0 ? maxWidth : values.maxHeight * scale[1] || Infinity;
    let width = Math.min(free, maxWidth);
    if (axis === 1) {
      const asked = this.fills(node, 0) ? undefined : this.wanted(node, 0, width);
      const limited = Math.max(Math.min(across.size ?? asked ?? free * this.shareOf(node, 0), maxWidth), minWidth);
      width = this.narrowed(node, Math.min(limited, across.size ?? Math.max(free, minWidth), across.length));
    }
    const size = this.wanted(node, axis, width);
    return {
      size: size === undefined ? size : Math.max(Math.min(size, max), min),
      share: (axis === 0 ? values.widthShare : values.heightShare) || 1,
      grow: axis === 1 && this.isIn(node, 'grid') ? 0 : values.grow,
      shrink: values.shrink,
      min,
      max,
      margin: bothSides(values.margin, axis) * scale[axis],
      least: () => this.least(node, axis, width),
    };
  }

  /** The share of its slot that a node with no size takes. Along a flow, its own share has gone into the slot already. */
  shareOf(node: PlacedNode, axis: Axis): number {
    const isAlong = this.isIn(node, 'grid') || this.isIn(node, axis === 0 ? 'row' : 'column');
    return isAlong ? 1 : (axis === 0 ? node.values.widthShare : node.values.heightShare) || 1;
  }

  /** Whether a node takes all of its line or its cell along an axis, whatever the size of its content. */
  fills(node: PlacedNode, axis: Axis): boolean {
    const { parent, values } = node;
    const isInGrid = this.isIn(node, 'grid');
    if (isInGrid && axis === 0 && values.grow > 0) return true;
    if (!parent || (axis === 0 ? values.width : values.height) > 0) return false;
    if (madeLists.makesRows?.(this.world, parent.entity)) return true;
    return parent.values.stretch && (isInGrid || this.isIn(node, axis === 0 ? 'column' : 'row'));
  }

  /** Shares a width among a node's children. A column that wraps needs its height for that. */
  shareWidth(node: PlacedNode, width: number, height = this.greatestHeight(node)): Sharing {
    const room = { length: width };
    const tracks = node.children.map((child) => this.trackOf(child, 0, room));
    const flow = this.flowOf(node);
    if (flow === 'grid') {
      const count = this.columnCount(node, tracks, width);
      const columns = Array.from({ length: count }, (_, i) => [...tracks.keys()].filter((at) => at % count === i));
      return this.shareAcross(node, 0, tracks, columns, width);
    }
    const lines = this.linesOf(node, width, height);
    return this[flow === 'row' ? 'shareAlong' : 'shareAcross'](node, 0, tracks, lines, width);
  }

  /** Shares a height among a node's children, which have their widths. */
  shareHeight(node: PlacedNode, width: number, height: number, widths: readonly Span[]): Sharing {
    const tracks = node.children.map((child, i) => this.trackOf(child, 1, widths[i]));
    const flow = this.flowOf(node);
    if (flow === 'grid') {
      const across = node.children.map((child) => this.trackOf(child, 0, { length: width }));
      const count = this.columnCount(node, across, width);
      const indices = [...tracks.keys()];
      const rows = indices.filter((i) => i % count === 0).map((i) => indices.slice(i, i + count));
      return this.shareAcross(node, 1, tracks, rows, height);
    }
    const lines = this.linesOf(node, width, height);
    return this[flow === 'column' ? 'shareAlong' : 'shareAcross'](node, 1, tracks, lines, height);
  }

  private isIn({ parent }: PlacedNode, flow: PlacedNode['values']['flow']): boolean {
    return parent !== undefined && this.flowOf(parent) === flow;
  }

  private measure(node: PlacedNode, axis: Axis, width: number): number | undefined {
    const { world } = this;
    const { entity, scale } = node;
    if (world.has(entity, GuiText)) return this.textSize(node, width)[axis];
    if (this.flowOf(node) !== 'none' && node.children.length > 0) {
      const { spans, natural } = this.shareWidth(node, width);
      return axis === 0 ? natural : this.shareHeight(node, width, this.greatestHeight(node), spans).natural;
    }
    const image = world.has(entity, GuiImage) ? world.get(entity, GuiImage).image : undefined;
    if (image) return (axis === 0 ? image.width : image.height) * scale[axis];
    const size = node.widgets.find((widget) => widget.size)?.size?.(world, entity);
    return size && size[axis] * scale[axis];
  }

  /** Most text wraps nowhere, and is then the same at every width that it is asked about. */
  private textSize(node: PlacedNode, width: number): Vec2 {
    const loose = this.looseText.get(node) ?? measureNodeText(this.world, node, LOOSE);
    this.looseText.set(node, loose);
    return loose[0] <= width + 1e-9 ? loose : measureNodeText(this.world, node, width);
  }

  /** The size below which a node's content no longer fits. What scrolls or clips can be any size. */
  private least(node: PlacedNode, axis: Axis, width: number): number {
    const { world } = this;
    const { entity, values, padding, children, scale } = node;
    const inner = Math.max(0, width - bothSides(padding, 0));
    const edges = bothSides(padding, axis);
    const flow = this.flowOf(node);
    if (values.clip || world.has(entity, GuiScroll)) return edges;
    if (world.has(entity, GuiText))
      return edges + (axis === 0 ? leastTextWidth(world, node) : this.textSize(node, inner)[1]);
    const isNested = children.length > 0 && flow !== 'none' && flow !== 'grid' && (axis === 0 || !values.wrap);
    if (!isNested) return edges + (this.contentSize(node, axis, inner) ?? 0);
    const widths = axis === 1 ? this.shareWidth(node, inner).spans : undefined;
    const leasts = children.map((child, i) => {
      const track = this.trackOf(child, axis, widths?.[i] ?? { length: inner });
      const { size = Infinity, min, margin, shrink } = track;
      return shrink === 0 ? basisOf(track) : Math.max(min, Math.min(size, track.least())) + margin;
    });
    const isAlong = flow === (axis === 0 ? 'row' : 'column') && !values.wrap;
    const gaps = values.gap * scale[axis] * (children.length - 1);
    return edges + (isAlong ? sum(leasts) + gaps : leasts.reduce((most, one) => Math.max(most, one)));
  }

  /** The most that a node's content can be given, as far as is known before it is placed. */
  private greatestHeight(node: PlacedNode): number {
    const { values, scale, padding, parent, area } = node;
    if (this.world.has(node.entity, GuiScroll)) return Infinity;
    const free = (parent ? this.greatestHeight(parent) : area.height) - bothSides(values.margin, 1) * scale[1];
    const own = values.height * scale[1] || free * (values.heightShare || 1);
    return Math.max(0, Math.min(own, free, values.maxHeight * scale[1] || Infinity) - bothSides(padding, 1));
  }

  private columnCount({ values, scale }: PlacedNode, tracks: readonly Track[], width: number): number {
    const gap = values.gap * scale[0];
    const fitting = values.columns || Math.floor((width + gap + 1e-6) / (basisOf(widestOf(tracks, false)) + gap));
    return Math.max(1, Math.min(fitting || 1, tracks.length));
  }

  /** The indices of the children on each line of a row or column. */
  private linesOf(node: PlacedNode, width: number, height: number): number[][] {
    const { values, children, scale } = node;
    if (!values.wrap) return [[...children.keys()]];
    const axis = this.flowOf(node) === 'row' ? 0 : 1;
    const tracks = children.map((child) => this.trackOf(child, axis, { length: width }));
    return breakLines(tracks, axis === 0 ? width : height, values.gap * scale[axis]);
  }

  /** Each line shares the whole length among its own children. */
  private shareAlong(node: PlacedNode, axis: Axis, tracks: Track[], lines: number[][], length: number): Sharing {
    const gap = node.values.gap * node.scale[axis];
    const onLines = lines.map((line) => line.map((i) => tracks[i]));
    return {
      spans: length === Infinity ? [] : onLines.flatMap((line) => shareOut(line, length, gap, node.values.justify)),
      natural: onLines
        .map((line) => lengthOf(line, gap))
        .reduce((most, one) => (most === undefined || one === undefined ? undefined : Math.max(most, one))),
    };
  }

  /** The lines share the length, and each child gets its line's part. A lone line has all of it. */
  private shareAcross(node: PlacedNode, axis: Axis, tracks: Track[], lines: number[][], length: number): Sharing {
    const { values, scale } = node;
    const isGrid = this.flowOf(node) === 'grid';
    const gap = values.gap * scale[axis];
    const isLone = !isGrid && !values.wrap;
    const members = lines.map((line) => line.map((i) => tracks[i]));
    const lineTracks = members.map((line) => widestOf(line, axis === 0 && (isGrid || isLone)));
    const natural = lengthOf(lineTracks, gap) || undefined;
    if (isLone || length === Infinity) return { natural, spans: tracks.map(() => ({ start: 0, length })) };
    const spans: Span[] = [];
    shareOut(lineTracks, length, gap, isGrid && axis === 0 ? values.justify : 'start').forEach((span, line) => {
      for (const i of lines[line]) spans[i] = { start: span.start, length: span.length, isSqueezed: span.isSqueezed };
    });
    return { natural, spans };
  }
}
