/** One thing that a device did. All input is a stream of these. */
export type RawInput =
  /** A key or gamepad control, from 0 to 1. */
  | { readonly kind: 'control'; readonly control: string; readonly value: number }
  /** `buttons` has the bits of `PointerEvent.buttons`. The mouse is pointer 0, and each touch has an id of its own. */
  | { readonly kind: 'pointer'; readonly id: number; readonly x: number; readonly y: number; readonly buttons: number }
  /** A pointer is gone without a release: the system has taken a touch over, or the mouse has left. It clicks nothing. */
  | { readonly kind: 'cancel'; readonly id: number }
  /** In notches, positive downward. */
  | { readonly kind: 'wheel'; readonly amount: number }
  | { readonly kind: 'blur' };

/** In the order of the bits of `PointerEvent.buttons`. */
export const POINTER_BUTTONS = ['MouseLeft', 'MouseRight', 'MouseMiddle'];
