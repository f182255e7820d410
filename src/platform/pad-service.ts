import type { DeviceInput, DeviceRequest, GamepadInfo } from '../input/device-input.ts';
import type { Guard } from './guard.ts';

/** Tells of gamepads that come and go, and shakes them. */
export class PadService {
  private readonly page: Document;
  private readonly guard: Guard;
  private isForbidden = false;

  constructor(page: Document, guard: Guard) {
    this.page = page;
    this.guard = guard;
  }

  /** Sends how the pads differ from those that are known. Browsers' own events miss a pad that was there first. */
  sendChanges(known: readonly GamepadInfo[], send: (input: DeviceInput) => void): void {
    const pads = this.read();
    const isSame = (pad: Gamepad, { number, name }: GamepadInfo): boolean =>
      pad.index + 1 === number && (pad.id ?? '') === name;
    for (const one of known)
      if (!pads.some((pad) => isSame(pad, one))) send({ kind: 'gamepad', ...one, isConnected: false });
    for (const pad of pads) {
      if (known.some((one) => isSame(pad, one))) continue;
      send({ kind: 'gamepad', number: pad.index + 1, name: pad.id ?? '', isConnected: true });
    }
  }

  rumble({ duration, strong, weak, gamepad }: Extract<DeviceRequest, { kind: 'rumble' }>): void {
    if (this.page.hidden) return;
    const effect = { duration: duration * 1000, strongMagnitude: strong, weakMagnitude: weak };
    for (const pad of this.read())
      if (gamepad === undefined || gamepad === pad.index + 1)
        void this.guard('Rumble', () => pad.vibrationActuator?.playEffect('dual-rumble', effect));
  }

  private read(): Gamepad[] {
    try {
      const pads = this.isForbidden ? [] : [...(this.page.defaultView as Window).navigator.getGamepads()];
      return pads.filter((pad): pad is Gamepad => Boolean(pad?.connected));
    } catch {
      // The warning comes from the reading of their controls.
      this.isForbidden = true;
      return [];
    }
  }
}
