import type { Focus } from '../../src/camera/focus.ts';
import { RESIZE_MODES } from '../../src/camera/resize.ts';
import { layersField } from '../../src/draw/layers.ts';
import { defineComponent, type Component, type Values } from '../../src/ecs/component.ts';
import { currentValues } from '../../src/ecs/current-values.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError } from '../../src/errors.ts';
import { chainField } from '../../src/filter/filter.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../../src/math/color.ts';
import { parseRectangle, type Rectangle } from '../../src/math/geometry.ts';
import { atan2 } from '../../src/math/trigonometry.ts';
import { RenderTarget, samplesField } from '../../src/pass/target.ts';
import { canvasSize, Screen } from '../draw/screen.ts';
import { environmentOf } from '../lighting/environment.ts';
import { Transform } from '../transform/transform.ts';

function parseViewport(input: Rectangle): Rectangle | undefined {
  const part = parseRectangle(input);
  const isInside =
    part && part.x >= 0 && part.y >= 0 && Math.max(part.x + part.width, part.y + part.height) <= 1 + 1e-9;
  return isInside ? part : undefined;
}

const fields = {
  /** Whether it draws. Any number can at once. */
  active: true,
  /** Above 1 magnifies. */
  zoom: field.number(1, { above: 0 }),
  /** In perspective, what is further off looks smaller. */
  projection: field.enum(['orthographic', 'perspective']),
  /** How far the eye is behind the entity. At 0, the entity is the eye, and perspective needs a `fieldOfView`. */
  distance: field.number(1000, { min: 0 }),
  /**
   * The point that it looks at: so many pixels ahead of the entity, or `'ground'` for where its line of sight meets z = 0.
   * `lookAt` sets it. By default it is the entity itself, or the ground if `distance` is 0.
   */
  focus: field.optional<Focus>(`a number or "ground"`, (input) =>
    input === 'ground' || Number.isFinite(input) ? input : undefined,
  ),
  /** In perspective, the radians from the bottom of the view area to its top. 0 shows the view area at `distance`. */
  fieldOfView: field.number(0, { min: 0, max: 3.1 }),
  /** The least distance from the eye that is drawn. 0 chooses one. */
  near: 0,
  /** The greatest. 0 chooses one. */
  far: field.number(0, { min: 0 }),
  /** The width of the area that it shows at zoom 1. 0 takes the game's. */
  viewWidth: field.number(0, { min: 0 }),
  /** The height of that area. */
  viewHeight: field.number(0, { min: 0 }),
  /** How that area meets a viewport of another size. */
  resize: field.enum(RESIZE_MODES),
  /** The picture's width over its height, kept by bars. 0 takes the viewport's. */
  aspect: field.number(0, { min: 0 }),
  /** The part of the canvas or target that it draws in, as fractions from the top left. */
  viewport: field.custom<Rectangle>(
    { x: 0, y: 0, width: 1, height: 1 },
    '{ x, y, width, height } as fractions, within 0 to 1',
    parseViewport,
  ),
  /** Cameras of a higher order draw later, and so on top. */
  order: 0,
  /** Whether it starts by clearing its viewport. If not, earlier cameras show through. */
  clear: true,
  /** What it clears to. By default, the `Environment`'s. */
  clearColor: field.optional<Color, ColorInput>(COLOR_FORMS, parseColor),
  /** The layers that it shows. By default, all. */
  layers: layersField(),
  /** Effects applied to its picture, in order. */
  filters: chainField(),
  /** What it draws into in place of the canvas. */
  target: field.asset(RenderTarget, 'a target from createTarget'),
  /** Below 1, the world is drawn with that share of the pixels each way, and scaled up. */
  resolution: field.number(1, { min: 0.01, max: 2 }),
  /** Draws the world with at most one pixel for each pixel of the view area, however large or dense the screen is. */
  capResolution: false,
  /** How a low resolution is scaled up: `'nearest'` is crisp, and `'linear'` smooth. */
  upscale: field.enum(['nearest', 'linear']),
  /** Above 1, the edges of models, shapes and sprites are smoothed with that many samples of each pixel. 4 is usual. */
  samples: samplesField(),
  /** Keeps the view and the sprites on whole pixels, while it is orthographic and not turned. */
  snap: false,
};

/** How far a camera sees each way from the point that it looks at, unless it says. */
const DEFAULT_REACH = 1e5;

export function automaticNear({ projection, distance }: Values<typeof fields>): number {
  return projection === 'perspective' ? Math.max(1, distance / 100) : distance - DEFAULT_REACH;
}

export function automaticFar({ distance }: Values<typeof fields>): number {
  return distance + DEFAULT_REACH;
}

export function automaticFocus({ distance }: Values<typeof fields>): Focus {
  return distance > 0 ? 0 : 'ground';
}

/** A view of the world, centred on the entity and turned with it. */
export const Camera: Component<typeof fields> = defineComponent('Camera', fields, {
  requires: [Transform],
  // The first release's `lookAt` set no focus, and its recordings must still match.
  hashed: { focus: 'never', capResolution: 'unless-default', samples: 'unless-default' },
  automatic: {
    focus: automaticFocus,
    near: automaticNear,
    far: automaticFar,
    viewWidth: (_, world) => world.resource(Screen).designWidth,
    viewHeight: (_, world) => world.resource(Screen).designHeight,
    fieldOfView: ({ viewHeight, distance }, world) =>
      2 * atan2((viewHeight || world.resource(Screen).designHeight) / 2, distance || 1),
    aspect({ viewport, target }, world) {
      const [width, height] = target ? [target.width, target.height] : canvasSize(world.resource(Screen));
      return (width * viewport.width) / (height * viewport.height);
    },
    clearColor: (_, world) => environmentOf(world).clearColor,
  },
  validate(world, entity, changes) {
    const current = entity !== undefined && world.has(entity, Camera) ? world.get(entity, Camera) : undefined;
    const { projection, distance, fieldOfView = 0, near = 0, far = 0 } = { ...current, ...changes };
    if (projection === 'perspective' && distance === 0 && fieldOfView === 0)
      throw new GloamError('invalid-field', 'A perspective Camera needs a distance or a fieldOfView, but both are 0.');
    if (projection === 'perspective' && near < 0)
      throw new GloamError('invalid-field', `A perspective Camera's near cannot be negative, but is ${near}.`);
    if (far !== 0 && near >= far)
      throw new GloamError(
        'invalid-field',
        `A Camera's near must be less than its far, but they are ${near} and ${far}.`,
      );
  },
});

/** The values of a camera, or of the fallback. */
export const cameraValues = currentValues(Camera);

/** In drawing order. Those with a target go first, so that their pictures are ready for the others. */
export function activeCameras(world: World): readonly Row[] {
  const { active, order, target } = world.columns(Camera);
  const { rows } = world.query(Camera);
  if (rows.length === 1 && active[rows[0]]) return rows;
  return rows
    .filter((row) => active[row])
    .sort((a, b) => Number(!target[a]) - Number(!target[b]) || order[a] - order[b]);
}

/** The first active camera that draws on the canvas. */
export function mainCamera(world: World): Row | undefined {
  const { target } = world.columns(Camera);
  return activeCameras(world).find((row) => !target[row]);
}
