import { ColumnCopies, takeUntold } from '../../../src/ecs/column-copies.ts';
import type { AnyComponent } from '../../../src/ecs/component.ts';
import { rowOf, type Row } from '../../../src/ecs/entity.ts';
import { includeDisabled, type Query } from '../../../src/ecs/query.ts';
import type { Store } from '../../../src/ecs/store.ts';
import type { World } from '../../../src/ecs/world.ts';
import { Transform } from '../../transform/transform.ts';
import { describers, GuiAccess } from '../gui-access.ts';
import { GuiFollow } from '../gui-follow.ts';
import { GuiBox, GuiButton, GuiImage, GuiNode, GuiPie, GuiScroll, WARP_FIELDS } from '../gui-nodes.ts';
import { TouchButton, TouchStick } from '../gui-nodes.ts';
import { GuiText } from '../gui-text.ts';
import { widgets } from '../gui-widgets.ts';

const allBut = ({ fields }: AnyComponent, others: readonly string[]): string[] =>
  Object.keys(fields).filter((name) => !others.includes(name));

/**
 * The components that the GUI is made from, each with the fields that layout reads, or else all of them. A change to any
 * other field only has the node drawn again. Widgets need not be listed.
 */
export const layoutInputs = new Map<AnyComponent, readonly string[] | undefined>([
  [GuiNode, allBut(GuiNode, WARP_FIELDS)],
  [GuiText, allBut(GuiText, ['color', 'outlineColor'])],
  [GuiScroll, allBut(GuiScroll, ['speed'])],
  [GuiBox, ['panel']],
  [GuiButton, ['panel']],
  [GuiImage, ['image']],
  [GuiPie, []],
  [TouchButton, []],
  [TouchStick, []],
  [GuiFollow, []],
  [GuiAccess, []],
]);

/** Finds the changes to one component by comparing with copies. If all its fields are watched, only rows that were written. */
class Tracker {
  private readonly store: Store;
  private readonly query: Query;
  private readonly sized: ColumnCopies;
  private readonly others: ColumnCopies;
  private readonly written: Set<Row> | undefined;
  private readonly isSame = [true];

  constructor(world: World, component: AnyComponent, sizedBy: readonly string[] | undefined, moved: Set<Row>) {
    const store = (this.store = world.registry.store(component));
    const names = Object.keys(component.fields);
    this.query = world.query(component, GuiNode, includeDisabled);
    this.sized = new ColumnCopies(store, sizedBy ?? names);
    this.others = new ColumnCopies(store, allBut(component, sizedBy ?? names));
    store.observers.push((row) => void moved.add(row));
    if (component.options.watched?.length !== names.length || store.watch.listener) return;
    const written = (this.written = new Set(this.query.rows));
    store.watch.listener = {
      touch: (row) => void written.add(row),
      touchField(_name, rows, count) {
        for (let i = 0; i < count; i++) written.add(rows[i] as Row);
      },
    };
  }

  read(rowCount: number, isAll: boolean, moved: Set<Row>, restyled: Set<Row>): void {
    const { written, isSame } = this;
    let { rows } = this.query;
    if (written) {
      this.store.watch.scan(rows);
      if (written.size === 0 && !isAll) return;
      if (!isAll) rows = [...written];
      written.clear();
    }
    if (rows.length === 0) return;
    while (isSame.length < rowCount) isSame.push(true);
    this.sized.compare(rows, isSame);
    for (const row of takeUntold(rows, isSame)) moved.add(row);
    this.others.compare(rows, isSame);
    for (const row of takeUntold(rows, isSame)) restyled.add(row);
  }
}

/** Finds the rows whose nodes have changed, however they were written. */
export class GuiChanges {
  /** Those that must be laid out again. Some may be no nodes, or dead. */
  readonly moved = new Set<Row>();
  /** Those that only look different. */
  readonly restyled = new Set<Row>();
  private readonly world: World;
  private readonly trackers = new Map<AnyComponent, Tracker>();
  private readonly nodes: Query;
  private readonly wasDisabled: boolean[] = [];
  private version = -1;
  private knownKinds = 0;

  constructor(world: World) {
    this.world = world;
    this.nodes = world.query(GuiNode, includeDisabled);
    world.events.runAs(undefined, () =>
      world.onSetOf(Transform, { fields: ['parent'] }, (entity) => {
        if (world.has(entity, GuiNode)) this.moved.add(rowOf(entity));
      }),
    );
  }

  /** Adds to `moved` and `restyled`, which the caller empties. After a load, `isAll` brings every copy up to date. */
  read(isAll: boolean): void {
    const { registry } = this.world;
    if (this.knownKinds !== this.countKinds()) this.trackNewKinds();
    for (const tracker of this.trackers.values()) tracker.read(registry.rowCount, isAll, this.moved, this.restyled);
    const { version } = registry.store(GuiNode);
    if (version === this.version && !isAll) return;
    this.version = version;
    const { wasDisabled } = this;
    while (wasDisabled.length < registry.rowCount) wasDisabled.push(false);
    for (const row of this.nodes.rows) {
      if (wasDisabled[row] !== registry.isDisabled(row)) this.moved.add(row);
      wasDisabled[row] = registry.isDisabled(row);
    }
  }

  /** A lazy import may bring more at any time. */
  private trackNewKinds(): void {
    const { world, trackers, moved } = this;
    const kinds = [
      ...layoutInputs,
      ...widgets.map(({ component, sizedBy = [] }) => [component, sizedBy] as const),
      ...[...describers.keys()].map((component) => [component, []] as const),
    ];
    for (const [component, sizedBy] of kinds) {
      // One that the world has not met is left out, since the game's own may have its name.
      if (trackers.has(component) || !world.registry.stores.has(component)) continue;
      trackers.set(component, new Tracker(world, component, sizedBy, moved));
      for (const row of world.query(component, GuiNode).rows) moved.add(row);
    }
    this.knownKinds = this.countKinds();
  }

  private countKinds(): number {
    return layoutInputs.size + widgets.length + describers.size + this.world.registry.stores.size;
  }
}
