import { pickGuiNode } from '../components/gui/gui-state.ts';
import { pickSprite } from '../components/sprite/picking.ts';
import type { Entity, Row } from '../src/ecs/entity.ts';
import { GloamError, show } from '../src/errors.ts';
import type { Vec2 } from '../src/math/geometry.ts';
import { button, element } from '../src/platform/elements.ts';
import type { MountedGame } from './browser.ts';
import { allFeatures } from './features/all.ts';
import { checkGame, type Game } from './game.ts';
import { DebugDrawing } from './inspector/debug-drawing.ts';
import { EntityTree } from './inspector/entity-tree.ts';
import { FieldEditor } from './inspector/field-editor.ts';
import { FreeCamera } from './inspector/free-camera.ts';
import { History } from './snapshot/history.ts';
import { checkRows, PluginRows } from './inspector/plugin-rows.ts';
import { StateView } from './inspector/state-view.ts';
import { StyledPane } from './inspector/styled-pane.ts';
import { Timings } from './inspector/timings.ts';
import { link } from './linking.ts';

// It can give an entity any component.
allFeatures.forEach(link);

/** An inspector that is showing. */
export interface Inspector {
  /** The overlay. */
  readonly element: HTMLElement;
  /** The entity whose fields are shown. */
  readonly selected: Entity | undefined;
  /** Shows an entity's fields, or nobody's. */
  select(entity?: Entity | Row): void;
  /** Removes the overlay, and undoes its switches. Destroying the game does this too. */
  close(): void;
}

const REFRESH_MS = 200;
const PANEL =
  'position: fixed; z-index: 1001; top: 0; right: 0; width: 300px; max-height: 100%; overflow: auto; ' +
  'background: #28292e; color: #bbbcc4; font: 11px/1.6 monospace; text-shadow: none; color-scheme: dark';

const closers = new WeakMap<Game, () => void>();

/** Shows an overlay for looking into a mounted game and changing it, in place of any that the game has. */
export function inspect(game: Game, view: MountedGame): Inspector {
  checkGame('inspect', game);
  if (!view?.canvas) throw new GloamError('invalid-argument', `inspect needs what mount gave, but got ${show(view)}.`);
  game.plugins.forEach(checkRows);
  closers.get(game)?.();
  const { world } = game;
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const status = element('div', 'padding: 0 6px; color: #f98');
  const report = (problem: string): void => void (status.textContent = problem);

  let selected: Entity | undefined;
  const select = (entity?: Entity | Row): void => {
    selected = entity === undefined ? entity : world.entity(entity);
    tree.reveal(selected);
    refresh();
  };
  // It lies over the canvas while picking or flying, so that the game sees none of that input.
  const glass = element(
    'div',
    'position: fixed; z-index: 1000; display: none; cursor: crosshair; touch-action: none; outline: none',
  );
  const pointOf = ({ clientX, clientY }: MouseEvent): Vec2 => {
    const { left, top } = view.canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const camera = new FreeCamera(world, glass, pointOf, signal);
  const drawing = new DebugDrawing(world, () => selected, signal);
  const history = new History(world, signal);
  const timings = new Timings(world, signal);
  const tree = new EntityTree(world, select);
  glass.addEventListener('click', (event) => {
    if (!camera.hasDragged) select(pickGuiNode(world, pointOf(event)) ?? pickSprite(world, pointOf(event)));
  });

  const act = (action: () => void) => (): void => {
    action();
    refresh();
  };
  const pause = button(
    'Pause',
    act(() => (world.time.paused = !world.time.paused)),
  );
  const step = act(() => {
    world.time.paused = true;
    game.tick();
  });
  const rewind = act(() => {
    camera.around(() => report(history.rewind() ? '' : 'There is nothing earlier to go back to.'));
    world.time.paused = true;
  });
  const clock = element('span', 'margin-left: auto');
  const bar = element(
    'div',
    'display: flex; gap: 4px; padding: 6px; align-items: center',
    button('Rewind', rewind),
    pause,
    button('Step', step),
    clock,
  );
  const panel = element(
    'aside',
    PANEL,
    element('div', 'position: sticky; top: 0; z-index: 1; background: inherit', bar, status),
  );
  panel.ariaLabel = 'Gloam inspector';
  document.body.append(glass, panel);

  const pane = new StyledPane({ container: panel });
  // Tweakpane's labels are not tied to their boxes.
  panel.addEventListener('click', ({ target }) =>
    (target as Element).closest('.tp-lblv_l')?.parentElement?.querySelector<HTMLElement>('[type=checkbox]')?.click(),
  );
  const modes = { picking: false };
  const tools = pane.addFolder({ title: 'Tools' });
  tools.addBinding(modes, 'picking', { label: 'click to select' });
  tools.addBinding(camera, 'isFlying', { label: 'free camera' });
  tools.addBinding(history, 'isRecording', { label: 'keep history' });
  for (const name of ['physics', 'cameras', 'lights'] as const)
    tools.addBinding(drawing.switches, name, { label: `draw ${name}` });
  const section = (title: string, content: HTMLElement, expanded: boolean): { expanded: boolean } => {
    const folder = pane.addFolder({ title, expanded });
    folder.element.querySelector('.tp-fldv_c')?.append(content);
    return folder;
  };
  const costs = element('pre', 'margin: 0 6px; font: inherit');
  const frame = section('Frame', costs, false);
  section('Entities', tree.element, true);
  const pluginRows = new PluginRows(world, pane, report);
  const states = new StateView(world, pane, report);
  const editor = new FieldEditor(world, pane, report);

  const refresh = (): void => {
    if (!world.alive(selected)) selected = undefined;
    pause.textContent = world.time.paused ? 'Play' : 'Pause';
    clock.textContent = `tick ${world.time.tick}`;
    const { left, top, width, height } = view.canvas.getBoundingClientRect();
    const display = modes.picking || camera.isFlying ? 'block' : 'none';
    Object.assign(glass.style, {
      display,
      left: `${left}px`,
      top: `${top}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
    if (frame.expanded) costs.textContent = timings.report(view.stats);
    tree.refresh(selected);
    pluginRows.show(selected);
    states.show(selected);
    editor.show(selected);
  };
  tools.on('change', refresh);
  const timer = setInterval(refresh, REFRESH_MS);
  const close = (): void => lifetime.abort();
  closers.set(game, close);
  const forget = game.onDestroy(close);
  signal.addEventListener('abort', () => {
    forget();
    clearInterval(timer);
    pane.dispose();
    glass.remove();
    panel.remove();
  });
  refresh();
  return {
    element: panel,
    get selected() {
      return selected;
    },
    select,
    close,
  };
}
