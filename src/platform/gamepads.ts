import { GAMEPAD_BUTTONS } from '../input/controls.ts';
import type { padRemapper } from '../input/pad-layouts.ts';
import type { RawInput } from '../input/raw-input.ts';
import type { Guard } from './guard.ts';

/** A stick at rest drifts by up to this much. */
const DEAD_ZONE = 0.2;

/** Gives a function that sends what has changed on the gamepads since it was last called. They send no events. */
export function gamepadPoller(page: Document, send: (input: RawInput) => void, guard: Guard): () => void {
  let last = new Map<string, number>();
  let remap: ReturnType<typeof padRemapper> | undefined;
  let loading: unknown;
  const read = (): (Gamepad | null)[] =>
    page.hasFocus() ? [...(page.defaultView as Window).navigator.getGamepads()] : [];
  /** It stays `undefined` once the page has refused. */
  let pads: (Gamepad | null)[] | undefined = [];
  return () => {
    pads &&= guard('Gamepads', read);
    if (last.size === 0 && !pads?.some(Boolean)) return;
    const now = new Map<string, number>();
    for (const pad of pads ?? []) {
      if (!pad?.connected) continue;
      const note = (name: string, value: number): void => {
        for (const control of value > 0 ? [`Gamepad${name}`, `Gamepad${pad.index + 1}${name}`] : [])
          now.set(control, Math.max(value, now.get(control) ?? 0));
      };
      // Few players have a pad with no standard mapping, so the layouts load when one is seen.
      if (pad.mapping === '')
        loading ??= guard('Gamepads', () =>
          import('../input/pad-layouts.ts').then((layouts) => (remap = layouts.padRemapper())),
        );
      // Until they have, only its first stick is trusted.
      const { axes, buttons } =
        pad.mapping === '' ? (remap?.(pad) ?? { axes: pad.axes.slice(0, 2), buttons: pad.buttons }) : pad;
      GAMEPAD_BUTTONS.forEach((name, i) => note(name, buttons[i]?.value));
      ['LeftStick', 'RightStick'].forEach((stick, i) => {
        const [x = 0, y = 0] = axes.slice(i * 2);
        const length = Math.hypot(x, y);
        const scale = length > DEAD_ZONE ? Math.min(1, (length - DEAD_ZONE) / (1 - DEAD_ZONE)) / length : 0;
        for (const [way, value] of Object.entries({ Left: -x, Right: x, Up: -y, Down: y }))
          note(stick + way, value * scale);
      });
    }
    for (const control of new Set([...last.keys(), ...now.keys()])) {
      if (now.get(control) !== last.get(control)) send({ kind: 'control', control, value: now.get(control) ?? 0 });
    }
    last = now;
  };
}
