import { Input } from '../components/input.ts';
import { Mixer } from '../components/sound.ts';
import { definePlugin, systemsOf, type Plugin } from '../src/ecs/plugin.ts';
import type { System } from '../src/ecs/system.ts';
import { GloamError, show, suggest } from '../src/errors.ts';
import type { RawInput } from '../src/input/raw-input.ts';
import { bitmapFontFormat, webFontFormat } from '../src/loading/font-formats.ts';
import { soundFormat } from '../src/loading/sound-format.ts';
import { listenForInput } from '../src/platform/dom-input.ts';
import { gamepadPoller } from '../src/platform/gamepads.ts';
import { Speaker } from '../src/platform/speaker.ts';
import { cameraBlend } from '../systems/camera/camera-blend.ts';
import { cameraEvents } from '../systems/camera/camera-events.ts';
import { cameraShake } from '../systems/camera/camera-shake.ts';
import { cameraSnap } from '../systems/camera/camera-snap.ts';
import { beginDrawing } from '../systems/draw/begin-drawing.ts';
import { drawLines } from '../systems/draw/draw-lines.ts';
import { finishDrawing } from '../systems/draw/finish-drawing.ts';
import { frameMessages, tickMessages } from '../systems/game/messages.ts';
import { frameInput } from '../systems/input/frame-input.ts';
import { tickInput } from '../systems/input/tick-input.ts';
import { drawSprites } from '../systems/sprites/draw-sprites.ts';
import { tickEnd } from '../systems/transform/tick-end.ts';
import { tickStart } from '../systems/transform/tick-start.ts';
import { worldTransforms } from '../systems/transform/world-transforms.ts';
import { linkedGui, whenLinked } from './linking.ts';

/** Interpolation and parents. Everything that draws needs it. */
export const transformPlugin = /* @__PURE__ */ definePlugin({
  name: 'transform',
  systems: [tickStart, tickEnd, worldTransforms],
});

/** The keyboard, pointers and gamepads. */
export const inputPlugin = /* @__PURE__ */ definePlugin({
  name: 'input',
  systems: [frameInput, tickInput],
  mount(world, canvas, signal) {
    const send = (input: RawInput): void => world.resource(Input).send(input);
    listenForInput(canvas, send, signal);
    signal.addEventListener('abort', () => send({ kind: 'blur' }));
    return { beforeFrame: gamepadPoller(canvas.ownerDocument, send) };
  },
});

/** Timers. */
export const timerPlugin = /* @__PURE__ */ definePlugin({ name: 'timer', systems: [whenLinked('timers', 'fixed')] });

/** Tweens. */
export const tweenPlugin = /* @__PURE__ */ definePlugin({
  name: 'tween',
  systems: [whenLinked('tick-tweens', 'fixed'), whenLinked('tweens', 'update')],
});

/** Tile layers, image layers and their colliders. */
export const tilemapPlugin = /* @__PURE__ */ definePlugin({
  name: 'tilemap',
  systems: [whenLinked('tilemap-colliders', 'fixed'), whenLinked('draw-tilemaps', 'draw')],
});

/** Collision objects, characters, joints and their events. */
export const physicsPlugin = /* @__PURE__ */ definePlugin({
  name: 'physics',
  systems: [
    whenLinked('physics-sync', 'fixed'),
    whenLinked('joints', 'fixed'),
    whenLinked('character-controllers', 'fixed'),
    whenLinked('physics', 'fixed'),
    whenLinked('ray-requests', 'fixed'),
    whenLinked('draw-physics', 'draw'),
  ],
});

/** The delivery of messages. */
export const messagePlugin = /* @__PURE__ */ definePlugin({ name: 'message', systems: [frameMessages, tickMessages] });

/** Sprites, flipbooks and pixi.js containers. */
export const spritePlugin = /* @__PURE__ */ definePlugin({
  name: 'sprite',
  systems: [whenLinked('flipbooks', 'update'), drawSprites, whenLinked('draw-containers', 'draw')],
});

/** Camera follow, bounds, snapping, shake, blends and events. */
export const cameraPlugin = /* @__PURE__ */ definePlugin({
  name: 'camera',
  systems: [
    whenLinked('camera-follow', 'late'),
    whenLinked('camera-bounds', 'late'),
    cameraSnap,
    cameraShake,
    cameraBlend,
    cameraEvents,
    whenLinked('draw-cameras', 'draw'),
  ],
});

/** Particle effects. */
export const particlePlugin = /* @__PURE__ */ definePlugin({
  name: 'particle',
  systems: [whenLinked('particles', 'late'), whenLinked('draw-particles', 'draw')],
});

/** Sound files, and playing them. */
export const soundPlugin = /* @__PURE__ */ definePlugin({
  name: 'sound',
  systems: [whenLinked('sounds', 'late')],
  assetFormats: [soundFormat],
  mount(world, canvas, signal) {
    const speaker = new Speaker(canvas.ownerDocument, signal);
    return { afterFrame: () => speaker.sync(world.resource(Mixer).voices, world.resource(Mixer).finished) };
  },
});

/** The environment, lights and their shadows. */
export const lightingPlugin = /* @__PURE__ */ definePlugin({
  name: 'lighting',
  systems: [whenLinked('light-sorting', 'draw'), whenLinked('light-shadows', 'draw')],
});

/** Font files, labels and debug text. */
export const textPlugin = /* @__PURE__ */ definePlugin({
  name: 'text',
  systems: [whenLinked('draw-labels', 'draw'), whenLinked('draw-debug-text', 'draw')],
  assetFormats: [bitmapFontFormat, webFontFormat],
});

/** The GUI and on-screen controls. It needs the input plugin. */
export const guiPlugin = /* @__PURE__ */ definePlugin({
  name: 'gui',
  systems: [
    whenLinked('gui-pointers', 'input', { before: 'frame-input' }),
    whenLinked('gui-focus', 'input'),
    whenLinked('gui-layout', 'late', { place: 'last' }),
    whenLinked('draw-gui', 'draw'),
  ],
  setup(world) {
    const input = world.resource(Input);
    input.intercept = (raw) => linkedGui.intercept?.(world, raw) ?? false;
    const ways = ['Up', 'Down', 'Left', 'Right'].map((way) => [
      `gui-${way.toLowerCase()}`,
      [`Arrow${way}`, `Gamepad${way}`, `GamepadLeftStick${way}`],
    ]);
    input.bind({ ...Object.fromEntries(ways), 'gui-next': ['Tab'], 'gui-accept': ['Enter', 'Space', 'GamepadA'] });
  },
  mount: (world, { style }) => ({
    afterFrame() {
      const cursor = linkedGui.cursor?.(world) ?? '';
      if (style.cursor !== cursor) style.cursor = cursor;
    },
  }),
});

/** The fades and progress of scenes. */
export const scenePlugin = /* @__PURE__ */ definePlugin({ name: 'scene', systems: [whenLinked('scene-fade', 'draw')] });

/** The passes and draw lists. Everything that draws needs it. */
export const drawPlugin = /* @__PURE__ */ definePlugin({
  name: 'draw',
  systems: [beginDrawing, drawLines, finishDrawing],
});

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
