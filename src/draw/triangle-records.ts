// A triangle is stored as a quad whose fourth corner repeats its third, so it is sorted, batched and shaded as sprites
// are. All the triangles of a mesh share one pivot, which only places them in the drawing order.
import type { ReadonlyMat4 } from 'gl-matrix';
import type { Frame } from '../image/frame.ts';
import { toByte, type Color } from '../math/color.ts';
import type { QuadList } from './quad-list.ts';
import { LOOK_WORDS, REPEAT, type Quad } from './quad.ts';

// A triangle takes three looks in a row. These count words from the start of the first.
/** Per corner, two floats: where it is in the picture's kept pixels. The first two stand in place of a quad's edges. */
export const CORNER_TEXELS = [0, 2, 22] as const;
/** Per corner, three floats and an integer: x, y and z relative to the view, and the colour. */
export const CORNER_POINTS = [8, 12, 16] as const;
/** The picture's whole size, in two halves. */
const PERIOD = 21;

/** Checked lists of vertices. */
export interface Vertices {
  readonly positions: ArrayLike<number>;
  readonly uvs: ArrayLike<number> | undefined;
  readonly colors: ArrayLike<number> | undefined;
  readonly indices: ArrayLike<number> | undefined;
}

/** Adds the first triangles of a mesh. `matrix` takes its positions to the view's, and `pivot` has its flags. */
export function addTriangles(
  quads: QuadList,
  pivot: Quad,
  frame: Frame,
  { positions, uvs, colors, indices }: Vertices,
  count: number,
  matrix: ReadonlyMat4,
  tint: Color,
): void {
  const { looks, paint } = quads;
  const { trimX, trimY, fullWidth, fullHeight } = frame.layout;
  const { flags } = pivot;
  for (let first = 0; first < count * 3; first += 3) {
    const start = looks.end * LOOK_WORDS;
    quads.add(pivot, frame);
    looks.add(frame, paint, 0, flags);
    looks.add(frame, paint, 0, flags);
    const { ints, floats } = looks;
    ints[start + PERIOD] = fullWidth | (fullHeight << 16);
    // Whole repeats are taken off here, in double precision.
    const leading = indices ? indices[first] : first;
    const repeatsU = uvs && flags & REPEAT ? Math.floor(uvs[leading * 2]) : 0;
    const repeatsV = uvs && flags & REPEAT ? Math.floor(uvs[leading * 2 + 1]) : 0;
    for (let corner = 0; corner < 3; corner++) {
      const vertex = indices ? indices[first + corner] : first + corner;
      const texel = start + CORNER_TEXELS[corner];
      floats[texel] = (uvs ? uvs[vertex * 2] - repeatsU : 0.5) * fullWidth - trimX;
      floats[texel + 1] = (uvs ? uvs[vertex * 2 + 1] - repeatsV : 0.5) * fullHeight - trimY;
      const point = start + CORNER_POINTS[corner];
      const x = positions[vertex * 3];
      const y = positions[vertex * 3 + 1];
      const z = positions[vertex * 3 + 2];
      for (let axis = 0; axis < 3; axis++)
        floats[point + axis] = matrix[axis] * x + matrix[4 + axis] * y + matrix[8 + axis] * z + matrix[12 + axis];
      ints[point + 3] =
        toByte(colors ? colors[vertex * 4] * tint.r : tint.r) |
        (toByte(colors ? colors[vertex * 4 + 1] * tint.g : tint.g) << 8) |
        (toByte(colors ? colors[vertex * 4 + 2] * tint.b : tint.b) << 16) |
        (toByte(colors ? colors[vertex * 4 + 3] * tint.a : tint.a) << 24);
    }
  }
}
