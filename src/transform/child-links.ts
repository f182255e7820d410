import type { Row } from '../ecs/entity.ts';
import type { Hierarchy } from '../ecs/hierarchy.ts';
import { grown } from '../math/buffers.ts';
import * as Link from './fields/link.ts';

// What `places` holds for a row that is not in the list.
const UNLISTED = 0;
/** A child that is static, as are all its ancestors, so that it is composed only when one of them is changed. */
const FIXED = -1;

/**
 * The children whose poses are composed on every frame, each after its ancestors. A change costs only the subtree that it
 * affects: those links are struck out and added again at the end.
 */
export class ChildLinks {
  /** Each link's child, or 0 if it has been struck out, and the bits that `fields/link.ts` names. */
  children = new Int32Array(0);
  parents = new Int32Array(0);
  count = 0;
  /** For each row, the index of its link plus 1. */
  private places = new Int32Array(0);
  private struckOut = 0;
  private readonly changed = new Set<Row>();

  /** Has a row and its descendants listed afresh. */
  note(row: Row): void {
    this.changed.add(row);
  }

  isFixed(row: Row): boolean {
    return row < this.places.length && this.places[row] === FIXED;
  }

  /** Removes every link that has changed, and gives those rows again to `relink`, each after its ancestors. */
  update(hierarchy: Hierarchy, relink: (row: Row) => void): void {
    const { changed } = this;
    for (let top of changed) {
      for (let above = hierarchy.parentOf(top); above !== undefined && changed.has(above);)
        above = hierarchy.parentOf((top = above));
      for (const row of hierarchy.subtree(top)) {
        changed.delete(row);
        this.remove(row);
        relink(row);
      }
    }
    if (this.struckOut * 4 > this.count) this.closeGaps();
  }

  add(row: Row, parent: Row): void {
    this.children = grown(this.children, this.count + 1);
    this.parents = grown(this.parents, this.count + 1);
    this.children[this.count] = row;
    this.parents[this.count] = parent << Link.parentShift;
    (this.places = grown(this.places, row + 1))[row] = ++this.count;
  }

  fix(row: Row): void {
    (this.places = grown(this.places, row + 1))[row] = FIXED;
  }

  remove(row: Row): void {
    const { places } = this;
    if (row >= places.length) return;
    if (places[row] > 0) {
      this.children[places[row] - 1] = 0;
      this.struckOut++;
    }
    places[row] = UNLISTED;
  }

  clear(): void {
    this.count = this.struckOut = 0;
    this.places.fill(UNLISTED);
    this.changed.clear();
  }

  private closeGaps(): void {
    const { children, parents, places } = this;
    let count = 0;
    for (let i = 0; i < this.count; i++) {
      if (children[i] === 0) continue;
      children[count] = children[i];
      parents[count] = parents[i];
      places[children[i]] = ++count;
    }
    this.count = count;
    this.struckOut = 0;
  }
}
