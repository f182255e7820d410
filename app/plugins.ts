// The default order of systems. Within a phase they run as they stand here, from the top down.
import { bindGuiKeys } from '../components/gui/gui-keys.ts';
import { bitmapFontFormat, webFontFormat } from '../src/asset/font-formats.ts';
import { soundFormat } from '../src/asset/sound-format.ts';
import { systemsOf, type Plugin } from '../src/ecs/plugin.ts';
import type { System } from '../src/ecs/system.ts';
import { GloamError, show, suggest } from '../src/errors.ts';
import { cameraFeature } from './features/camera.ts';
import { drawFeature } from './features/draw.ts';
import { inputFeature } from './features/input.ts';
import { spriteFeature } from './features/sprite.ts';
import { transformFeature } from './features/transform.ts';
import { holdPlaces, linkedFeatures } from './linking.ts';

/** Interpolation and parents. Everything that draws needs it. */
export const transformPlugin = /* @__PURE__ */ holdPlaces(
  'transform',
  { fixed: ['tick-start', 'tick-end'], late: ['world-transforms'] },
  { requires: [transformFeature] },
);

/** The keyboard, pointers and gamepads. */
export const inputPlugin = /* @__PURE__ */ holdPlaces(
  'input',
  { input: ['frame-input'], fixed: ['tick-input'] },
  { requires: [inputFeature] },
);

/** Timers. */
export const timerPlugin = /* @__PURE__ */ holdPlaces('timer', { fixed: ['timers'] });

/** State machines, timelines, tweens, and following curves. */
export const tweenPlugin = /* @__PURE__ */ holdPlaces('tween', {
  fixed: ['timelines', 'state-machines', 'tick-tweens', 'follow-curves'],
  update: ['tweens'],
});

/** Tile layers, image layers, their colliders, requests for paths, and crowds. */
export const tilemapPlugin = /* @__PURE__ */ holdPlaces('tilemap', {
  fixed: ['tilemap-colliders', 'path-requests', 'crowds'],
  draw: ['draw-tilemaps'],
});

/** Collision objects, characters, joints and their events. */
export const physicsPlugin = /* @__PURE__ */ holdPlaces('physics', {
  fixed: ['physics-sync', 'joints', 'character-controllers', 'physics', 'ray-requests'],
  draw: ['draw-physics'],
});

/** The delivery of messages. */
export const messagePlugin = /* @__PURE__ */ holdPlaces('message', {
  input: ['frame-messages'],
  fixed: ['tick-messages'],
});

/** Sprites, flipbooks, pixi.js containers, and pointers on them. */
export const spritePlugin = /* @__PURE__ */ holdPlaces(
  'sprite',
  {
    input: ['pointer-events'],
    fixed: [{ name: 'trails', place: 'first' }, 'tick-flipbooks'],
    update: ['flipbooks'],
    draw: ['draw-ribbons', 'draw-sprites', 'draw-figures', 'draw-containers'],
  },
  { requires: [spriteFeature], setup: (world) => linkedFeatures.get('pointer')?.setup?.(world) },
);

/** Camera flying, follow, bounds, snapping, shake, blends and events. */
export const cameraPlugin = /* @__PURE__ */ holdPlaces(
  'camera',
  {
    update: ['camera-fly'],
    late: ['camera-follow', 'camera-bounds', 'camera-snap', 'camera-shake', 'camera-blend', 'camera-events'],
    draw: ['draw-cameras'],
  },
  { requires: [cameraFeature] },
);

/** Particle effects. */
export const particlePlugin = /* @__PURE__ */ holdPlaces('particle', {
  fixed: ['tick-particles'],
  late: ['particles'],
  draw: ['draw-particles'],
});

/** Sound files, and playing them. */
export const soundPlugin = /* @__PURE__ */ holdPlaces('sound', { late: ['sounds'] }, { assetFormats: [soundFormat] });

/** The environment, lights and their shadows. */
export const lightingPlugin = /* @__PURE__ */ holdPlaces('lighting', { draw: ['light-sorting', 'light-shadows'] });

/** Font files, labels and their links, typewriters, moving letters and debug text. */
export const textPlugin = /* @__PURE__ */ holdPlaces(
  'text',
  { input: ['label-links'], late: ['typewriters', 'text-effects'], draw: ['draw-labels', 'draw-debug-text'] },
  {
    assetFormats: [bitmapFontFormat, webFontFormat],
    setup: (world) => linkedFeatures.get('label-links')?.setup?.(world),
  },
);

/** The GUI and on-screen controls. It needs the input plugin. */
export const guiPlugin = /* @__PURE__ */ holdPlaces(
  'gui',
  {
    input: [{ name: 'gui-pointers', before: 'frame-input' }, 'gui-focus'],
    late: [{ name: 'gui-layout', place: 'last' }],
    draw: ['draw-gui'],
  },
  { setup: bindGuiKeys },
);

/** The fades and progress of scenes. */
export const scenePlugin = /* @__PURE__ */ holdPlaces('scene', { draw: ['scene-fade'] });

/** The passes and draw lists. Everything that draws needs it. */
export const drawPlugin = /* @__PURE__ */ holdPlaces(
  'draw',
  { draw: ['begin-drawing', 'draw-lines', 'draw-screen-text', 'finish-drawing'] },
  { requires: [drawFeature] },
);

/** The plugins of `createGame`. Within each phase, their systems run in this order, after the game's own. */
export const defaultPlugins: readonly Plugin[] = [
  transformPlugin,
  inputPlugin,
  timerPlugin,
  tweenPlugin,
  tilemapPlugin,
  physicsPlugin,
  messagePlugin,
  spritePlugin,
  cameraPlugin,
  particlePlugin,
  soundPlugin,
  lightingPlugin,
  textPlugin,
  guiPlugin,
  scenePlugin,
  drawPlugin,
];

export function builtInSystem(name: string): System {
  const all = systemsOf(defaultPlugins);
  const found = all.find((system) => system.name === name);
  if (found) return found;
  const hint = suggest(
    name,
    all.map((system) => system.name),
  );
  throw new GloamError('unknown-name', `There is no built-in system ${show(name)}.${hint}`);
}
