import { grown } from '../math/buffers.ts';
import type { Row } from './entity.ts';
import type { Registry } from './registry.ts';
import type { Store } from './store.ts';

const NO_CHILDREN: ReadonlySet<Row> = new Set();

interface Links {
  readonly children: Row[];
  readonly parents: Row[];
}

/** Parent links, and the enabled state that flows down them. Nothing here recurses, so a chain can be any length. */
export class Hierarchy {
  /**
   * Per row: how many markers it has, plus how many of its children have marks. A marker is a component for whose sake
   * some hook must hear of changes, such as `Static`.
   */
  private marks = new Int32Array(1);
  private readonly markers = new Set<Store>();
  private readonly registry: Registry;
  private readonly parents = new Map<Row, Row>();
  private readonly children = new Map<Row, Set<Row>>();
  private readonly switchedOff = new Set<Row>();
  private orderedLinks: Links | undefined;

  constructor(registry: Registry) {
    this.registry = registry;
  }

  parentOf(row: Row): Row | undefined {
    return this.parents.get(row);
  }

  childrenOf(row: Row): ReadonlySet<Row> {
    return this.children.get(row) ?? NO_CHILDREN;
  }

  /** The row and its descendants, each parent before its children. */
  subtree(root: Row): Row[] {
    const rows = [root];
    for (const row of rows) for (const child of this.childrenOf(row)) rows.push(child);
    return rows;
  }

  isWithin(row: Row, root: Row): boolean {
    for (let at: Row | undefined = row; at !== undefined; at = this.parents.get(at)) if (at === root) return true;
    return false;
  }

  /** Every child and, at the same index, its parent. Ancestors come first. */
  links(): Links {
    if (this.orderedLinks) return this.orderedLinks;
    const links: Links = { children: [], parents: [] };
    for (const root of this.children.keys()) {
      if (this.parents.has(root)) continue;
      for (const child of this.subtree(root).slice(1)) {
        links.children.push(child);
        links.parents.push(this.parents.get(child) as Row);
      }
    }
    return (this.orderedLinks = links);
  }

  /** Returns whether the parent changed. */
  setParent(row: Row, parent: Row | undefined): boolean {
    if (this.parents.get(row) === parent) return false;
    this.unlink(row);
    if (parent !== undefined) {
      this.parents.set(row, parent);
      this.children.set(parent, (this.children.get(parent) ?? new Set<Row>()).add(row));
      this.orderedLinks = undefined;
      if (this.marks[row] > 0) this.mark(parent, 1);
    }
    this.refreshEnabled(row);
    return true;
  }

  setEnabled(row: Row, enabled: boolean): void {
    if (enabled) this.switchedOff.delete(row);
    else this.switchedOff.add(row);
    this.refreshEnabled(row);
  }

  forget(row: Row): void {
    this.unlink(row);
    this.switchedOff.delete(row);
  }

  /** Has `marks` count a component from now on. */
  addMarker(store: Store): void {
    if (this.markers.has(store)) return;
    this.markers.add(store);
    for (const row of this.registry.match([store], [])) if (this.registry.isLive(row)) this.mark(row, 1);
    store.observers.push((row, hasGained) => this.mark(row, hasGained ? 1 : -1));
  }

  marksOf(row: Row): number {
    return row < this.marks.length ? this.marks[row] : 0;
  }

  /** A parent hears only when its child gains a first mark or loses the last. */
  private mark(start: Row, change: 1 | -1): void {
    this.marks = grown(this.marks, this.registry.rowCount);
    for (let row: Row | undefined = start; row !== undefined; row = this.parents.get(row))
      if ((this.marks[row] += change) !== (change > 0 ? 1 : 0)) break;
    if (change > 0) this.registry.refreshViews();
  }

  private unlink(row: Row): void {
    const parent = this.parents.get(row);
    if (parent === undefined) return;
    this.parents.delete(row);
    if (this.marks[row] > 0) this.mark(parent, -1);
    const siblings = this.children.get(parent);
    siblings?.delete(row);
    if (siblings?.size === 0) this.children.delete(parent);
    this.orderedLinks = undefined;
  }

  private refreshEnabled(root: Row): void {
    const rows = [root];
    for (const row of rows) {
      const parent = this.parents.get(row);
      const disabled = this.switchedOff.has(row) || (parent !== undefined && this.registry.isDisabled(parent));
      if (disabled === this.registry.isDisabled(row)) continue;
      this.registry.setDisabled(row, disabled);
      for (const child of this.childrenOf(row)) rows.push(child);
    }
  }
}
