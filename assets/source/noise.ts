export function wrap(value: number, period: number): number {
  return ((value % period) + period) % period;
}

/** A fixed, random-looking number from 0 up to 1 for some whole numbers. */
export function hash(...values: number[]): number {
  let bits = 0x9e3779b9;
  for (const value of values) {
    bits = Math.imul(bits ^ value, 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    bits ^= bits >>> 16;
  }
  return (bits >>> 0) / 2 ** 32;
}

/** Smooth noise from 0 to 1, with features of about `size` pixels, that repeats every `period` pixels. */
export function noise(x: number, y: number, size: number, period: number, seed = 0): number {
  const [column, row] = [Math.floor(x / size), Math.floor(y / size)];
  const [u, v] = [x / size - column, y / size - row].map((t) => t * t * (3 - 2 * t));
  const corner = (dx: number, dy: number): number =>
    hash(wrap(column + dx, period / size), wrap(row + dy, period / size), seed);
  return (corner(0, 0) * (1 - u) + corner(1, 0) * u) * (1 - v) + (corner(0, 1) * (1 - u) + corner(1, 1) * u) * v;
}

export interface Stone {
  /** A random number that is the same all over one stone. */
  readonly id: number;
  readonly centreX: number;
  readonly centreY: number;
  /** Pixels to the nearest crack. */
  readonly inset: number;
  /** The height of its own tilted face here. */
  readonly tilt: number;
}

/** The stone under a pixel, in a pattern of stones of about `width` x `height` that repeats every `period` pixels. */
export function stoneAt(x: number, y: number, width: number, height: number, period: number): Stone {
  const sites = [-1, 0, 1].flatMap((dy) =>
    [-1, 0, 1].map((dx) => {
      const [column, row] = [Math.floor(x / width) + dx, Math.floor(y / height) + dy];
      const [id, u, v] = [0, 1, 2].map((seed) => hash(wrap(column, period / width), wrap(row, period / height), seed));
      const [centreX, centreY] = [(column + 0.1 + 0.8 * u) * width, (row + 0.15 + 0.7 * v) * height];
      return { id, u, v, centreX, centreY, distance: Math.hypot(((x - centreX) * height) / width, y - centreY) };
    }),
  );
  const [{ id, u, v, centreX, centreY, distance }, next] = sites.sort((a, b) => a.distance - b.distance);
  return {
    id,
    centreX,
    centreY,
    inset: (next.distance - distance) / 2,
    tilt: (x - centreX) * (u - 0.5) + (y - centreY) * (v - 0.5),
  };
}
