import { checkChoice, checkNumber, checkObject, checkOptions, checkString, refuse } from '../errors.ts';

/** A gamepad that is plugged in. */
export interface GamepadInfo {
  /** From 1, as in the control `Gamepad2A`. */
  readonly number: number;
  /** What the browser calls it. */
  readonly name: string;
}

/** How the page shows a game. */
export interface DeviceStatus {
  /** Whether the browser and the page allow fullscreen. An iPhone does not. */
  readonly canFullscreen: boolean;
  /** Whether the game fills the screen. */
  readonly isFullscreen: boolean;
  /** Whether the game has locked the mouse. */
  readonly isPointerLocked: boolean;
  /** Whether the page is out of sight, as in a tab that is not in front. */
  readonly isHidden: boolean;
  /** Whether the player has asked the system for less motion. */
  readonly prefersReducedMotion: boolean;
}

/** One thing that the page or a device told a game, besides its controls. */
export type DeviceInput =
  /** Typed characters, with `\b` for each that was erased. */
  | { readonly kind: 'text'; readonly text: string }
  /** All that the text field which is being edited now holds. The places in it are UTF-16 indices. */
  | {
      readonly kind: 'edit';
      readonly text: string;
      readonly anchor: number;
      readonly caret: number;
      /** Where what an input method is still composing starts and ends. */
      readonly composing?: readonly [from: number, to: number];
    }
  /** A move of the locked mouse, with y down. */
  | { readonly kind: 'motion'; readonly x: number; readonly y: number }
  | { readonly kind: 'gamepad'; readonly number: number; readonly name: string; readonly isConnected: boolean }
  /** What some keys are labelled, by their codes. */
  | { readonly kind: 'labels'; readonly labels: Readonly<Record<string, string>> }
  | ({ readonly kind: 'status' } & Partial<DeviceStatus>);

/** How a gamepad shakes. */
export interface RumbleOptions {
  /** In seconds, up to 5. The default is 0.2, and 0 stops a rumble. */
  readonly duration?: number;
  /** The slow, heavy motor, from 0 to 1. The default is 1. */
  readonly strong?: number;
  /** The quick, light motor. The default is the same as `strong`. */
  readonly weak?: number;
  /** The number of one gamepad. By default, all shake. */
  readonly gamepad?: number;
}

/** One thing that a game asked of the page or a device. */
export type DeviceRequest =
  | { readonly kind: 'fullscreen' | 'pointer-lock' | 'text-entry'; readonly isOn: boolean }
  | {
      readonly kind: 'rumble';
      readonly duration: number;
      readonly strong: number;
      readonly weak: number;
      readonly gamepad: number | undefined;
    };

const DEVICE_KINDS = ['text', 'edit', 'motion', 'gamepad', 'labels', 'status'];

export function isDeviceInput(input: { readonly kind: string }): input is DeviceInput {
  return DEVICE_KINDS.includes(input.kind);
}

/** What a game has with no page. */
export const FIRST_STATUS: DeviceStatus = {
  canFullscreen: true,
  isFullscreen: false,
  isPointerLocked: false,
  isHidden: false,
  prefersReducedMotion: false,
};

export function checkBoolean(what: string, value: boolean): boolean {
  return typeof value === 'boolean' ? value : refuse(what, 'true or false', value);
}

export function checkGamepadNumber(value: number): number {
  return Number.isInteger(value) && value > 0 ? value : refuse("A gamepad's number", 'a whole number from 1', value);
}

/** Gives a copy that holds nothing else, and that later changes to the original cannot reach. */
export function checkDeviceInput(input: DeviceInput): DeviceInput {
  checkChoice("A device input's kind", checkObject('A device input', input).kind, DEVICE_KINDS);
  const { kind } = input;
  if (kind === 'text') return { kind, text: checkString('Typed text', input.text) };
  if (kind === 'edit') {
    const place = (index: number): number => checkNumber('A place in edited text', index, 0);
    const { text, anchor, caret, composing } = input;
    const edit = { kind, text: checkString('Edited text', text), anchor: place(anchor), caret: place(caret) };
    return composing ? { ...edit, composing: [place(composing[0]), place(composing[1])] } : edit;
  }
  if (kind === 'motion')
    return { kind, x: checkNumber("A motion's x", input.x), y: checkNumber("A motion's y", input.y) };
  if (kind === 'gamepad') {
    const [number, name] = [checkGamepadNumber(input.number), checkString("A gamepad's name", input.name)];
    return { kind, number, name, isConnected: checkBoolean("A gamepad's isConnected", input.isConnected) };
  }
  if (kind === 'labels') {
    const labels = Object.entries(checkObject('Labels', input.labels));
    return { kind, labels: Object.fromEntries(labels.map(([code, label]) => [code, checkString('A label', label)])) };
  }
  checkOptions('A status', input, ['kind', ...Object.keys(FIRST_STATUS)]);
  const given = Object.entries(input).filter(([name, value]) => name !== 'kind' && value !== undefined);
  return { kind, ...Object.fromEntries(given.map(([name, value]) => [name, checkBoolean(name, value as boolean)])) };
}
