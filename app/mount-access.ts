import { Screen } from '../components/draw/screen.ts';
import { Announced } from '../components/gui/announce.ts';
import { clickNode, focusGuiNode } from '../components/gui/gui-focus.ts';
import { GuiClicked } from '../components/gui/gui-nodes.ts';
import { Gui, liveNode, takesFocus } from '../components/gui/gui-state.ts';
import { accessTreeOf, sourceOf } from '../components/gui/internal/access-tree.ts';
import { GuiTrees } from '../components/gui/internal/gui-trees.ts';
import type { World } from '../src/ecs/world.ts';
import { AccessMirror, type MirrorActions } from '../src/platform/access-mirror.ts';
import type { Guard } from '../src/platform/guard.ts';

/** A GUI that keeps changing is described again only after a frame for every so many of its nodes. */
const NODES_A_FRAME = 40;
/** Nodes that have only followed their entities are put in their new places after this many frames. */
const IDLE_FRAMES = 30;

/** Tells screen readers of a mounted game's GUI and announcements. Gives what to call after each frame. */
export function mountAccess(world: World, canvas: HTMLCanvasElement, guard: Guard, signal: AbortSignal): () => void {
  const actions: MirrorActions = {
    focus(key) {
      const { entity } = sourceOf(key);
      const isNew = entity !== world.resource(Gui).focused;
      if (isNew && liveNode(world, entity) && takesFocus(world, entity)) focusGuiNode(world, entity);
    },
    click(key) {
      const { entity, link } = sourceOf(key);
      const node = liveNode(world, entity);
      if (node && link !== undefined) world.emit(GuiClicked, { entity, link });
      else if (node && key === String(entity)) {
        actions.focus(key);
        clickNode(world, node);
      }
    },
  };
  let mirror: AccessMirror | undefined;
  const withMirror = (use: (mirror: AccessMirror) => void): void =>
    guard('Screen readers', () => use((mirror ??= new AccessMirror(canvas, actions, signal))));
  // A scene may be what mounts the game, and this must outlast it.
  world.events.runAs(undefined, () => {
    const stop = world.on(Announced, ({ text, urgent }) => withMirror((one) => one.announce(text, urgent)));
    signal.addEventListener('abort', stop);
  });

  let shown = { edition: -1, moves: 0, focused: undefined as number | undefined };
  let frames = 0;
  return () => {
    if (!world.resources.has(GuiTrees)) return;
    const { edition, moves } = world.resource(GuiTrees);
    const { nodes, focused } = world.resource(Gui);
    frames++;
    const isDue =
      focused !== shown.focused ||
      (edition !== shown.edition && frames * NODES_A_FRAME >= nodes.length) ||
      (moves !== shown.moves && frames >= IDLE_FRAMES);
    if (!isDue) return;
    shown = { edition, moves, focused };
    frames = 0;
    const { width, height } = world.resource(Screen);
    withMirror((one) => one.show(accessTreeOf(world), focused?.toString(), [width, height]));
  };
}
