// What has been drawn of the GUI is kept as quads, and is drawn again only where it may have changed.
import type { DrawList } from '../../../src/draw/draw-list.ts';
import { QuadList } from '../../../src/draw/quad-list.ts';
import type { Entity } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { AS_DRAWN, Clipper, KeptQuads } from '../../../src/gui/kept-quads.ts';
import { OverlayPainter } from '../../../src/gui/overlay-painter.ts';
import { NO_WARP, overlaps } from '../../../src/gui/warp.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import { FrameDrawing } from '../../draw/screen.ts';
import { Gui, rootOf } from '../gui-state.ts';
import { getTheme } from '../gui-theme.ts';
import { GuiTrees } from './gui-trees.ts';
import { Brush } from './node-brush.ts';
import { isTextMoving } from './node-text.ts';
import { inReadingOrder, type PlacedNode } from './placed-node.ts';
import { warpNodes } from './warping.ts';

/** Longer runs are cheaper to copy, and shorter ones to draw again. */
const RUN_LENGTH = 32;

/** Nodes that are drawn one after another, and share a root and a warp. */
interface Run {
  readonly nodes: PlacedNode[];
  /** Whether it is drawn afresh on every frame. */
  readonly isLive: boolean;
  quads?: KeptQuads;
}

const Picture = defineLocal('GuiPicture', () => ({
  runs: [] as readonly Run[],
  /** All that the runs were made from. */
  setting: [] as readonly unknown[],
  /** The theme and the pixel ratio that their quads were drawn with. */
  style: [] as readonly unknown[],
  scratch: new QuadList(),
}));

const isSame = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i]);

/** Puts the GUI's nodes on the overlay for one frame. */
export class NodePainter {
  /** It draws straight onto the overlay. */
  readonly brush: Brush;
  private readonly world: World;
  private readonly overlay: DrawList;
  private readonly clipper: Clipper;
  private readonly pixelRatio: number;

  constructor(world: World) {
    const drawing = world.resource(FrameDrawing);
    this.world = world;
    this.overlay = drawing.overlay;
    this.pixelRatio = drawing.pixelRatio;
    this.clipper = new Clipper(drawing.overlay);
    this.brush = new Brush(world, new OverlayPainter(drawing), (...args) => this.copy(...args));
  }

  drawAll(): void {
    for (const run of this.currentRuns()) {
      const [first] = run.nodes;
      if (run.isLive) this.drawBehind(first);
      if (run.isLive || this.isChanging(run)) {
        run.quads = undefined;
        this.draw(run.nodes);
      } else (run.quads ??= this.keep(run.nodes)).addTo(this.overlay, first, this.clipper);
    }
    this.brush.painter.clipTo(undefined);
  }

  private drawBehind(node: PlacedNode): void {
    const { world, brush } = this;
    brush.painter.clipTo(undefined);
    for (const widget of node.widgets)
      if (world.has(node.entity, widget.component)) widget.drawBehind?.(world, node, brush);
  }

  /** A node may have been despawned since the layout, by a listener or a draw system. */
  private isChanging({ nodes }: Run): boolean {
    const { world } = this;
    for (let i = 0; i < nodes.length; i++)
      if (!world.alive(nodes[i].entity) || (nodes[i].text && isTextMoving(world, nodes[i]))) return true;
    return false;
  }

  private draw(nodes: readonly PlacedNode[]): void {
    const [first] = nodes;
    if (first.warp !== NO_WARP) this.keep(nodes).addTo(this.overlay, first, this.clipper);
    else for (const node of nodes) if (this.world.alive(node.entity)) this.brush.node(node);
  }

  private keep(nodes: readonly PlacedNode[]): KeptQuads {
    const { world, pixelRatio } = this;
    const quads = world.resource(Picture).scratch;
    quads.clear();
    const brush = new Brush(world, new OverlayPainter({ overlay: { quads }, pixelRatio }), () => undefined);
    for (const node of nodes) if (world.alive(node.entity)) brush.node(node);
    return new KeptQuads(quads);
  }

  private copy(original: PlacedNode, [dx, dy]: Vec2, opacity: number): void {
    const copyOf = (node: PlacedNode, parent: PlacedNode | undefined): PlacedNode => {
      const copy = { ...node, parent, children: [] as PlacedNode[], alpha: node.alpha * opacity };
      copy.children = node.children.map((child) => copyOf(child, copy));
      return copy;
    };
    const nodes = inReadingOrder(copyOf(original, undefined));
    const outer = original.parent?.warp ?? NO_WARP;
    warpNodes(this.world, nodes, { ...AS_DRAWN, warp: { ...outer, x: outer.x + dx, y: outer.y + dy } });
    for (const node of nodes.sort((a, b) => a.layer - b.layer)) this.draw([node]);
  }

  private currentRuns(): readonly Run[] {
    const { world } = this;
    const { nodes, hovered, focused, grips } = world.resource(Gui);
    const picture = world.resource(Picture);
    if (nodes.length === 0) return (picture.runs = picture.setting = []);
    const { edition, restyled } = world.resource(GuiTrees);
    const style = [getTheme(world), this.pixelRatio];
    if (!isSame(style, picture.style)) Object.assign(picture, { runs: [], setting: [], style });
    const inUse = [hovered?.node.entity, focused, ...[...grips.values()].map(({ node }) => node.entity)];
    const setting = [nodes, edition, ...inUse];
    if (isSame(setting, picture.setting)) return picture.runs;

    const old = new Map(picture.runs.map((run) => [run.nodes[0], run]));
    const runs = runsOf(nodes, inUse);
    for (const run of runs) {
      const known = old.get(run.nodes[0]);
      if (known && isSame(known.nodes, run.nodes) && !run.nodes.some(({ entity }) => restyled.has(entity)))
        run.quads = known.quads;
    }
    restyled.clear();
    picture.setting = setting;
    return (picture.runs = runs);
  }
}

function runsOf(nodes: readonly PlacedNode[], inUse: readonly (Entity | undefined)[]): Run[] {
  const runs: Run[] = [];
  let root: PlacedNode | undefined;
  // Counting from the root keeps the other runs as they were when one node becomes live.
  let count = 0;
  for (const node of nodes) {
    if (node.clip && !overlaps(node.rectangle, node.clip)) continue;
    const ownRoot = rootOf(node);
    count = ownRoot === root ? count + 1 : 0;
    root = ownRoot;
    const isLive =
      inUse.includes(node.entity) ||
      node.widgets.some(({ draw, drawBehind, isStill }) => drawBehind || (draw && !isStill));
    const last = runs[runs.length - 1];
    if (isLive || count % RUN_LENGTH === 0 || last.isLive || last.nodes[0].warp !== node.warp)
      runs.push({ nodes: [node], isLive });
    else last.nodes.push(node);
  }
  return runs;
}
