import type { Entity } from '../../../src/ecs/entity.ts';
import { includeDisabled } from '../../../src/ecs/query.ts';
import type { World } from '../../../src/ecs/world.ts';
import { holdsCode } from '../../../src/snapshot/data.ts';
import { isPlain } from '../../../src/snapshot/graph.ts';
import { section } from '../../../src/snapshot/section.ts';
import { GuiNode, GuiScroll, NodesByAge, TouchButton, TouchStick } from '../gui-nodes.ts';
import { Gui, type FocusTrail, type Grip } from '../gui-state.ts';
import { getTheme, setTheme, type Theme } from '../gui-theme.ts';
import { GuiTrees, layOutGui } from './gui-trees.ts';

interface SavedGui {
  readonly theme: Theme;
  readonly focused: Entity | undefined;
  /** Since version 2: the nodes that had been laid out. Input reaches no other before the next frame. */
  readonly shown?: readonly Entity[];
  /** Every node, the oldest first. Without it, they go by their rows. */
  readonly byAge?: readonly Entity[];
  readonly focusTrail?: FocusTrail;
}

export const gui = section<SavedGui>({
  after: ['cameras', 'motion', 'scenes'],
  save(world) {
    const { focused, nodes, focusTrail } = world.resource(Gui);
    return {
      theme: unshared(getTheme(world)),
      focused,
      shown: nodes.map(({ entity }) => entity),
      byAge: [...world.resource(NodesByAge)],
      focusTrail,
    };
  },
  remember(world) {
    const state = { ...world.resource(Gui) };
    return () => {
      Object.assign(world.resource(Gui), state);
      forgetLayout(world);
    };
  },
  restore(world, { theme, focused, shown, byAge = [], focusTrail } = { theme: getTheme(world), focused: undefined }) {
    setTheme(world, theme);
    const state = Object.assign(world.resource(Gui), { focused, focusTrail: { waiting: [], ...focusTrail } });
    const all = world.query(GuiNode, includeDisabled).rows.map((row) => world.entity(row));
    // In place, since a load that fails puts the world's old resources back.
    const ages = world.resource(NodesByAge);
    ages.clear();
    for (const entity of [...byAge, ...all]) if (world.has(entity, GuiNode)) ages.add(entity);
    layOut(world);
    const wasShown = new Set(shown);
    if (shown) state.nodes = state.nodes.filter(({ entity }) => wasShown.has(entity));
    // A thumb stays on its on-screen control, but a press that began in the old world clicks nothing in this one.
    const grips = new Map<number, Grip>();
    for (const [id, grip] of state.grips) {
      const node = state.nodes.find(({ entity }) => entity === grip.node.entity);
      if (node && [TouchButton, TouchStick].some((one) => world.has(node.entity, one)))
        grips.set(id, { ...grip, node });
    }
    state.grips = grips;
  },
});

/** Setting a theme changes which of its values are shared, and that must not show in the next save. */
function unshared<T>(value: T): T {
  if (Array.isArray(value)) return value.map(unshared) as T;
  if (!isPlain(value) || holdsCode(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, unshared(item)])) as T;
}

/** Input is read before a frame's own layout. Laying out clamps scrolling, which the saved game had yet to do. */
function layOut(world: World): void {
  Object.assign(world.resource(Gui), { nodes: [], hovered: undefined, grips: new Map(world.resource(Gui).grips) });
  const { position } = world.columns(GuiScroll);
  const positions = world.query(GuiScroll).rows.map((row) => [row, position[row]] as const);
  forgetLayout(world);
  try {
    layOutGui(world);
  } catch {
    // The game may yet add a missing panel. If not, the next frame reports it, as it would have in the saved game.
  }
  for (const [row, saved] of positions) position[row] = saved;
  forgetLayout(world);
}

function forgetLayout(world: World): void {
  if (world.resources.has(GuiTrees)) world.resource(GuiTrees).forget();
}
