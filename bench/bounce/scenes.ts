export type Rgb = readonly [number, number, number];

/** An upright box: a wall that reflects `color`, or a lamp that shines with it and reflects nothing. */
export interface Box {
  readonly edges: readonly [left: number, bottom: number, right: number, top: number];
  readonly color: Rgb;
  readonly shines?: boolean;
}

export interface Scene {
  readonly boxes: readonly Box[];
  readonly sky?: Rgb;
}

/** The side of the view, in pixels. Its middle is the origin. */
export const VIEW = 256;

const WHITE: Rgb = [0.9, 0.9, 0.9];
const wall = (left: number, bottom: number, right: number, top: number, color = WHITE): Box => ({
  edges: [left, bottom, right, top],
  color,
});
const lamp = (x: number, y: number, half: number, color: Rgb): Box => ({
  edges: [x - half, y - half, x + half, y + half],
  color,
  shines: true,
});
const room = (half: number, left = WHITE, right = WHITE, rest = WHITE): Box[] => [
  wall(-half - 16, -half, -half, half, left),
  wall(half, -half, half + 16, half, right),
  wall(-half - 16, half, half + 16, half + 16, rest),
  wall(-half - 16, -half - 16, half + 16, -half, rest),
];

export const SCENES: Record<string, Scene> = {
  'coloured walls': {
    boxes: [...room(112, [0.9, 0.1, 0.1], [0.1, 0.9, 0.1]), lamp(0, 64, 16, [1, 1, 1]), wall(-64, -48, -16, -16)],
  },
  doorway: { boxes: [...room(112), wall(-8, -112, 8, -24), wall(-8, 24, 8, 112), lamp(-64, 48, 16, [1, 0.7, 0.4])] },
  'sky and pillars': {
    sky: [0.5, 0.7, 1],
    boxes: [
      wall(-128, -128, 128, -96),
      wall(-96, 32, 48, 48),
      wall(-96, -96, -80, 32),
      wall(80, -96, 96, 0, [0.9, 0.5, 0.1]),
    ],
  },
  'three lamps': {
    boxes: [
      lamp(-80, -64, 12, [1, 0.1, 0.1]),
      lamp(72, -40, 20, [0.1, 1, 0.1]),
      lamp(0, 88, 8, [0.2, 0.3, 1]),
      wall(-24, -24, 16, 8),
      wall(48, 40, 112, 56),
    ],
  },
};

/** A lamp and the sky outside a room with no door. */
export const SEALED: Scene = { sky: [1, 1, 1], boxes: [...room(48), lamp(-96, 0, 16, [1, 1, 1])] };
export const WHITE_ROOM: Scene = { boxes: [...room(96, [1, 1, 1], [1, 1, 1], [1, 1, 1]), lamp(0, 0, 8, [1, 1, 1])] };
