import { defineComponent } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Tree } from '../prefab/prefab.ts';
import { GuiNode, GuiScroll } from './gui-nodes.ts';

type RowMaker = (index: number, world: World) => Tree;

const maker = field.optional<RowMaker>('a function that gives the tree of a row', (input) =>
  typeof input === 'function' ? input : undefined,
);
const whole = field.number(0, { min: 0, integer: true });

/** A list that spawns each row as it comes into view and despawns it afterwards, so that its length costs nothing. */
export const GuiList = defineComponent(
  'GuiList',
  {
    /** How many rows it has. */
    count: whole,
    /** The height of every row, in GUI pixels. The node's `gap` lies between them. */
    rowHeight: field.number(20, { above: 0 }),
    /** Gives the tree of the row at an index, as `spawnTree` takes it. Unless the row has a size, it fills its place. */
    row: maker,
    /** Change this when the data behind the rows has changed. They are then made again, and the focus keeps its place. */
    edition: 0,
  },
  { requires: [GuiScroll] },
);

/** The list puts this on each row that it has made. */
export const GuiListRow = defineComponent(
  'GuiListRow',
  {
    /** Its place in the list, from 0. */
    index: whole,
    /** The list's `edition` when it was made. */
    edition: 0,
    /** The list's `row` function that made it. */
    madeBy: maker,
  },
  { requires: [GuiNode] },
);
