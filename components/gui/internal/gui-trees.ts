// The layout is kept from frame to frame. A change has only the nodes under the same root laid out again.
import { rowOf, type Entity, type Row } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { AS_DRAWN, type Placing } from '../../../src/gui/kept-quads.ts';
import type { Rectangle } from '../../../src/math/geometry.ts';
import { Camera } from '../../camera/camera.ts';
import { FrameDrawing, Screen } from '../../draw/screen.ts';
import { isCovered } from '../../scene/scene-ownership.ts';
import { SceneStack } from '../../scene/scene-stack.ts';
import { GuiFollow } from '../gui-follow.ts';
import { GuiNode, NodesByAge, type NodeSize } from '../gui-nodes.ts';
import { areaOf } from '../gui-space.ts';
import { Gui, hitAt } from '../gui-state.ts';
import { getTheme } from '../gui-theme.ts';
import { GuiChanges } from './gui-changes.ts';
import { GuiLayout, type Earlier } from './gui-placement.ts';
import type { MeasuredRows } from './long-lists.ts';
import { textEdition } from './node-text.ts';
import { inReadingOrder, type PlacedNode } from './placed-node.ts';
import { listsAround } from './scrolling.ts';
import { Follower, warpNodes } from './warping.ts';

/** A node with no parent in the GUI, and all that is under it. */
interface NodeTree {
  readonly entity: Entity;
  /** Those that are shown, in reading order. */
  nodes: readonly PlacedNode[];
  isStale: boolean;
  /** Whether its warps must be worked out again. */
  isWarpStale: boolean;
  isCovered: boolean;
  /** The camera whose viewport it lies in. */
  camera: Entity | undefined;
  /** What else it depends on: other trees, a function that may give anything, or the focus. */
  hasNeighbours: boolean;
  hasFinish: boolean;
  hasLongList: boolean;
  follows: boolean;
  /** For one that follows. Without it, that one is not shown. */
  placing: Placing | undefined;
}

const isSameArea = (a: Rectangle | undefined, b: Rectangle | undefined): boolean =>
  a?.x === b?.x && a?.y === b?.y && a?.width === b?.width && a?.height === b?.height;

function isRoot(world: World, row: Row): boolean {
  const parent = world.hierarchy.parentOf(row);
  return parent === undefined || !world.has(parent, GuiNode) || world.has(row, GuiFollow);
}

class NodeTrees implements Earlier {
  /** Rises whenever a node changes in any field, comes or goes. */
  edition = 0;
  /** Rises whenever a node that follows moves. */
  moves = 0;
  /** The nodes that look different, though they have not been laid out again. Drawing empties it. */
  readonly restyled = new Set<Entity>();
  readonly measuredRows = new Map<Row, MeasuredRows>();
  private readonly world: World;
  private readonly changes: GuiChanges;
  private readonly byRoot = new Map<Row, NodeTree>();
  /** The oldest first. */
  private trees: NodeTree[] = [];
  private readonly placed = new Map<Entity, PlacedNode>();
  /** For each node, its parent as of its last change, which must hear when it leaves. */
  private readonly parents = new Map<Row, Row | undefined>();
  private surroundings: readonly unknown[] = [];
  private focused: Entity | undefined;
  private shown: readonly PlacedNode[] | undefined;

  constructor(world: World) {
    this.world = world;
    this.changes = new GuiChanges(world);
  }

  find(entity: Entity): PlacedNode | undefined {
    return this.placed.get(entity);
  }

  /** Has everything laid out afresh. */
  forget(): void {
    this.surroundings = [];
  }

  /** The nodes that are shown, in drawing order. It is the same list for as long as none is laid out again. */
  update(): readonly PlacedNode[] {
    this.noteChanges();
    this.noteSettings();
    if (this.trees.some(({ isStale }) => isStale)) this.layOut();
    this.warp();
    return (this.shown ??= this.merge());
  }

  private noteChanges(): void {
    const { world, changes } = this;
    const { width, height, pixelRatio, safeArea } = world.resource(Screen);
    const { open } = world.resource(SceneStack);
    const now = [
      ...[getTheme(world), width, height, pixelRatio, safeArea?.join(), textEdition(world), open.length, open.at(-1)],
      // These two tell of swapped assets and of loads.
      ...[world.resource(FrameDrawing).overlay.quads.looks.epoch, world.registry.restores],
    ];
    const isAll = now.some((value, i) => value !== this.surroundings[i]);
    this.surroundings = now;
    changes.read(isAll);
    if (!isAll && changes.moved.size + changes.restyled.size === 0) return;
    this.edition++;
    if (isAll) this.startOver();
    let haveRootsChanged = isAll;
    for (const row of changes.moved) {
      const isNode = world.has(row, GuiNode);
      const rootNow = isNode && isRoot(world, row) ? world.entity(row) : undefined;
      haveRootsChanged ||= this.byRoot.get(row)?.entity !== rootNow;
      // Children stop being roots when their parent becomes a node, and start when it stops.
      haveRootsChanged ||= isNode !== this.parents.has(row) && this.hasStrayChild(row, isNode);
      this.spoil(row, this.parents.get(row));
      this.spoil(row, world.hierarchy.parentOf(row));
      if (isNode) this.parents.set(row, world.hierarchy.parentOf(row));
      else this.parents.delete(row);
    }
    if (haveRootsChanged) this.findRoots();
    for (const row of changes.restyled) this.restyle(row);
    changes.moved.clear();
    changes.restyled.clear();
  }

  private startOver(): void {
    const { world } = this;
    for (const kept of [this.byRoot, this.placed, this.measuredRows, this.parents, this.restyled]) kept.clear();
    for (const entity of world.resource(NodesByAge))
      this.parents.set(rowOf(entity), world.hierarchy.parentOf(rowOf(entity)));
  }

  private hasStrayChild(row: Row, isNode: boolean): boolean {
    const children = [...this.world.hierarchy.childrenOf(row)];
    return children.some((child) => (isNode ? this.byRoot.has(child) : this.world.has(child, GuiNode)));
  }

  /** Marks all that a row's change may move, if it lies under a parent. */
  private spoil(start: Row, parent: Row | undefined): void {
    for (let [row, above] = [start, parent]; ; [row, above] = [above, this.world.hierarchy.parentOf(above)]) {
      const tree = this.byRoot.get(row);
      if (tree) tree.isStale = true;
      if (above === undefined) return;
      this.measuredRows.get(above)?.touch(row);
    }
  }

  private restyle(row: Row): void {
    let node = this.world.alive(row) ? this.placed.get(this.world.entity(row)) : undefined;
    if (node) this.restyled.add(node.entity);
    while (node?.parent) node = node.parent;
    const tree = node && this.byRoot.get(rowOf(node.entity));
    if (tree) tree.isWarpStale = true;
  }

  private findRoots(): void {
    const { world, byRoot } = this;
    const old = new Map(byRoot);
    byRoot.clear();
    for (const entity of world.resource(NodesByAge)) {
      const row = rowOf(entity);
      if (!world.has(entity, GuiNode) || !isRoot(world, row)) continue;
      const known = old.get(row);
      byRoot.set(row, known?.entity === entity ? known : newTree(entity));
    }
    for (const [row, tree] of old) if (byRoot.get(row) !== tree) this.drop(tree);
    for (const row of this.measuredRows.keys()) if (!world.has(row, GuiNode)) this.measuredRows.delete(row);
    this.trees = [...byRoot.values()];
    for (const tree of this.trees) tree.isStale ||= tree.hasNeighbours;
    this.shown = undefined;
  }

  private drop(tree: NodeTree): void {
    for (const node of tree.nodes) if (this.placed.get(node.entity) === node) this.placed.delete(node.entity);
    tree.nodes = [];
  }

  /** Looks at what no component of a node tells of. */
  private noteSettings(): void {
    const { world } = this;
    const { focused } = world.resource(Gui);
    const hasCover = world.resource(SceneStack).open.length > 1;
    let areas: Map<Entity, Rectangle | undefined> | undefined;
    for (const tree of this.trees) {
      const { camera, nodes } = tree;
      if (tree.hasFinish || (tree.hasLongList && focused !== this.focused)) tree.isStale = true;
      if (tree.isCovered !== (hasCover && isCovered(world, tree.entity))) {
        tree.isCovered = !tree.isCovered;
        tree.isStale = true;
      }
      if (camera === undefined) continue;
      if (!(areas ??= new Map()).has(camera))
        areas.set(camera, world.has(camera, Camera) ? areaOf(world, camera) : undefined);
      if (!isSameArea(areas.get(camera), nodes[0]?.area)) tree.isStale = true;
    }
    this.focused = focused;
  }

  private layOut(): void {
    const { world } = this;
    const stale = this.trees.filter((tree) => (tree.isStale ||= tree.hasNeighbours));
    for (const tree of stale) this.drop(tree);
    const roots = stale.map(({ entity }) => rowOf(entity));
    const layout = new GuiLayout(world, roots, this);
    stale.forEach((tree, i) => {
      const nodes = inReadingOrder(layout.roots[i]);
      for (const node of nodes) this.placed.set(node.entity, node);
      const { camera, visible } = world.ownColumns(GuiNode);
      tree.nodes = nodes;
      tree.camera = visible[roots[i]] && world.enabled(roots[i]) ? camera[roots[i]] : undefined;
      tree.hasNeighbours = nodes.some(
        ({ values }) => (values.leftOf ?? values.rightOf ?? values.above ?? values.below) !== undefined,
      );
      tree.hasFinish = nodes.some(({ values }) => values.finish !== undefined);
      tree.hasLongList = nodes.some((node) => layout.longLists.has(node));
      tree.follows = nodes.length > 0 && world.has(tree.entity, GuiFollow);
      tree.placing = undefined;
      tree.isStale = false;
      tree.isWarpStale = true;
    });
    this.edition++;
    this.shown = undefined;
  }

  private warp(): void {
    let follower: Follower | undefined;
    for (const tree of this.trees) {
      if (tree.follows) {
        const { placing: old } = tree;
        const placing = (follower ??= new Follower(this.world)).placingOf(tree.nodes[0]);
        if (!placing !== !old) this.shown = undefined;
        const isStill = placing?.warp.x === old?.warp.x && placing?.warp.y === old?.warp.y;
        if (!isStill || !isSameArea(placing?.outerClips[0]?.area, old?.outerClips[0]?.area)) {
          tree.placing = placing;
          tree.isWarpStale = true;
          this.moves++;
        }
      }
      if (tree.isWarpStale) warpNodes(this.world, tree.nodes, tree.placing ?? AS_DRAWN);
      tree.isWarpStale = false;
    }
  }

  private merge(): PlacedNode[] {
    const nodes: PlacedNode[] = [];
    // What a pushed scene covers stays under it, even if it was spawned later. And what follows is part of the world.
    const depthOf = ({ isCovered, follows }: NodeTree): number => (isCovered ? 0 : 2) + (follows ? 0 : 1);
    for (const tree of this.trees.toSorted((a, b) => depthOf(a) - depthOf(b))) {
      if (tree.follows && !tree.placing) continue;
      for (const node of tree.nodes) node.order = nodes.push(node) - 1;
    }
    this.edition++;
    return nodes.sort((a, b) => a.layer - b.layer);
  }
}

function newTree(entity: Entity): NodeTree {
  const traits = { hasNeighbours: false, hasFinish: false, hasLongList: false, follows: false, isCovered: false };
  return { entity, nodes: [], isStale: true, isWarpStale: true, camera: undefined, placing: undefined, ...traits };
}

export const GuiTrees = defineLocal('GuiTrees', (world) => new NodeTrees(world));

/** Places the GUI's nodes, and finds what the mouse is over. */
export function layOutGui(world: World): void {
  const gui = world.resource(Gui);
  if (!world.resources.has(GuiTrees) && world.query(GuiNode).length === 0) return;
  const trees = world.resource(GuiTrees);
  gui.nodes = trees.update();
  gui.hovered = gui.mouse && hitAt(world, gui.mouse);
  for (const [id, grip] of gui.grips) {
    // A drag goes on when the row that it began on is gone.
    const holders = grip.isDragging ? [grip.node, ...listsAround(grip.node)] : [grip.node];
    const node = holders.map(({ entity }) => trees.find(entity)).find(Boolean);
    if (!node) gui.grips.delete(id);
    else if (node !== grip.node) gui.grips.set(id, { ...grip, node });
  }
}

/** The sizes and shares that would keep a node as it is. It is laid out afresh, since it may not have had a frame yet. */
export function measureNode(world: World, entity: Entity): NodeSize | undefined {
  const roots = [...world.resource(NodesByAge)].filter((one) => world.has(one, GuiNode) && isRoot(world, rowOf(one)));
  return new GuiLayout(world, roots.map(rowOf), { find: () => undefined, measuredRows: new Map() }).sizeOf(entity);
}
