import type { DeviceInput } from './device-input.ts';

/** What happened over some span of time. */
export class Changes {
  readonly pressed = new Set<string>();
  readonly released = new Set<string>();
  /** Typing and relative motion. */
  readonly fromDevice: DeviceInput[] = [];
  dragX = 0;
  dragY = 0;
  pinch = 1;
  wheel = 0;

  clear(): void {
    // Clearing a set allocates, even an empty one.
    if (this.pressed.size > 0) this.pressed.clear();
    if (this.released.size > 0) this.released.clear();
    this.dragX = this.dragY = this.wheel = this.fromDevice.length = 0;
    this.pinch = 1;
  }

  moveInto(other: Changes): void {
    other.clear();
    for (const control of this.pressed) other.pressed.add(control);
    for (const control of this.released) other.released.add(control);
    for (const input of this.fromDevice) other.fromDevice.push(input);
    other.dragX = this.dragX;
    other.dragY = this.dragY;
    other.pinch = this.pinch;
    other.wheel = this.wheel;
    this.clear();
  }
}
