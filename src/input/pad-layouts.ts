/** A pad's sticks and buttons, in the order of the standard mapping. */
interface PadValues {
  readonly axes: readonly number[];
  readonly buttons: readonly { readonly value: number }[];
}

/**
 * Gives a function that reads pads for which the browser has no standard mapping. Each is taken for the common layout
 * with as many axes.
 */
export function padRemapper(): (pad: Gamepad) => PadValues {
  /** Which axes have been off their ends. A pedal or a trigger rests at one, and is no stick. */
  const centred: Record<string, boolean[]> = {};
  return ({ index, id, axes, buttons: reported }) => {
    const buttons = reported.map(({ value, pressed }) => value || Number(pressed));
    const known = (centred[`${index} ${id}`] ??= []);
    axes.forEach((value, i) => (known[i] ||= Math.abs(value) < 0.9));
    const sticks = axes.map((value, i) => (known[i] ? value : 0));
    const [leftX, leftY] = sticks;
    if (axes.length === 8) {
      // An Xbox pad on Linux. A trigger reads 0 until it is first pulled and then rests at -1, so its first half is lost.
      const [back, start, , leftStick, rightStick] = buttons.slice(6);
      const ordered = [...buttons.slice(0, 6), axes[2], axes[5], back, start, leftStick, rightStick];
      return valuesOf([leftX, leftY, sticks[3], sticks[4]], withHat(ordered, axes[6], axes[7]));
    }
    // A generic pad on Linux, whose last two axes are its d-pad.
    if (axes.length === 6) return valuesOf(sticks, withHat(buttons, sticks[4], sticks[5]));
    if (axes.length === 10)
      return valuesOf([leftX, leftY, sticks[2], sticks[5]], withHat(buttons, ...hatDirection(axes[9])));
    return valuesOf(sticks, buttons);
  };
}

function valuesOf(axes: readonly number[], buttons: readonly number[]): PadValues {
  return { axes, buttons: buttons.map((value) => ({ value })) };
}

function withHat(buttons: readonly number[], x: number, y: number): number[] {
  return Object.assign([...buttons], { 12: -y, 13: y, 14: -x, 15: x });
}

/** DirectInput's d-pad is one axis, which goes clockwise in eight steps from up at -1. It rests above 1, or at 0. */
function hatDirection(value: number): [x: number, y: number] {
  const step = Math.round((value + 1) * 3.5);
  return value === 0 || step > 7 ? [0, 0] : [Math.sign(step * (4 - step)), Math.sign((step - 2) * (6 - step))];
}
