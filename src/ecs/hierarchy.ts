import type { Row } from './entity.ts';
import type { Registry } from './registry.ts';

const NO_CHILDREN: ReadonlySet<Row> = new Set();

interface Links {
  readonly children: Row[];
  readonly parents: Row[];
}

/** Parent links, and the enabled state that flows down them. Nothing here recurses, so a chain can be any length. */
export class Hierarchy {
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

  private unlink(row: Row): void {
    const parent = this.parents.get(row);
    if (parent === undefined) return;
    this.parents.delete(row);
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
