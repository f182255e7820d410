import { Device } from '../components/device/device.ts';
import { Screen } from '../components/draw/screen.ts';
import { Input } from '../components/input/input.ts';
import { holdSound } from '../components/sound/internal/hold.ts';
import type { FrameHooks } from '../src/ecs/plugin.ts';
import type { World } from '../src/ecs/world.ts';
import type { DeviceInput, DeviceRequest } from '../src/input/device-input.ts';
import { dependsOnLayout } from '../src/input/labels.ts';
import { createGuard } from '../src/platform/guard.ts';
import { PadService } from '../src/platform/pad-service.ts';
import { ScreenModes } from '../src/platform/screen-modes.ts';
import { labelOfKey, openTextEntry, readLayout, textOfKey } from '../src/platform/typing.ts';

/** A fixed system reads in only some of the frames of a fast screen. */
const RECENT_FRAMES = 8;

/** Joins a game's `Device` to the page that it is mounted in, until `signal` aborts. */
export function mountDevice(world: World, canvas: HTMLCanvasElement, signal: AbortSignal): FrameHooks {
  const device = world.resource(Device);
  const input = world.resource(Input);
  const page = canvas.ownerDocument;
  const guard = createGuard((error) => world.warn(error));
  const send = (raw: DeviceInput): void => device.send(raw);
  const modes = new ScreenModes(canvas, send, guard, signal);
  const pads = new PadService(page, guard);
  let closeTextEntry: (() => void) | undefined;

  const serve = (request: DeviceRequest): void => {
    if (request.kind === 'rumble') pads.rumble(request);
    else if (request.kind !== 'text-entry') modes.set(request.kind, request.isOn);
    else if (request.isOn) closeTextEntry ??= openTextEntry(canvas, (text) => send({ kind: 'text', text }));
    else closeTextEntry = void closeTextEntry?.();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    // The input plugin has heard it first, and has taken it if it is meant for this game.
    if (!input.values.has(event.code)) return;
    const label = labelOfKey(event);
    if (label && label !== device.labelOf(event.code)) send({ kind: 'labels', labels: { [event.code]: label } });
    const text = textOfKey(event);
    if (text) send({ kind: 'text', text });
    // Firefox would search the page for what is typed.
    if (text && device.typingFrame >= world.time.frame - RECENT_FRAMES) event.preventDefault();
    modes.ask(true);
  };
  page.addEventListener('keydown', onKeyDown, { signal });
  void readLayout(page).then((layout) => {
    const news = layout.filter(([code, label]) => dependsOnLayout(code) && label !== device.labelOf(code));
    if (news.length > 0 && !signal.aborted) send({ kind: 'labels', labels: Object.fromEntries(news) });
  });

  guard('The preference for reduced motion', () => {
    const query = (page.defaultView as Window).matchMedia('(prefers-reduced-motion: reduce)');
    const report = (): void => send({ kind: 'status', prefersReducedMotion: query.matches });
    query.addEventListener('change', report, { signal });
    report();
  });

  const updateHold = holdWhenHidden(world, page, signal);
  device.isMounted = true;
  device.servants.add(serve);
  device.unserved.forEach(serve);
  device.unserved.clear();
  signal.addEventListener('abort', () => {
    device.isMounted = false;
    device.servants.delete(serve);
    closeTextEntry?.();
  });
  return {
    beforeFrame() {
      updateHold();
      pads.sendChanges(device.gamepads, send);
    },
  };
}

/** Keeps time and sound still while the page is hidden, if the game wants that. Gives what to call before each frame. */
function holdWhenHidden(world: World, page: Document, signal: AbortSignal): () => void {
  let isHeld = false;
  let wasHeld = false;
  const update = (): void => {
    const shouldHold = world.resource(Device).pauseWhenHidden && page.hidden && !signal.aborted;
    if (shouldHold !== isHeld) holdSound(world, (isHeld = shouldHold));
    wasHeld ||= isHeld;
  };
  page.addEventListener('visibilitychange', update, { signal });
  signal.addEventListener('abort', () => {
    update();
    world.resource(Screen).isAway = undefined;
  });
  return () => {
    update();
    // The first frame after the page's return is as long as its whole absence, so that one is held too.
    world.resource(Screen).isAway = wasHeld || undefined;
    wasHeld = isHeld;
  };
}
