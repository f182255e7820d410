import { definePlugin, type Plugin } from '../src/ecs/plugin.ts';
import { cameraBlend } from '../systems/camera/camera-blend.ts';
import { cameraBounds } from '../systems/camera/camera-bounds.ts';
import { cameraEvents } from '../systems/camera/camera-events.ts';
import { cameraFollow } from '../systems/camera/camera-follow.ts';
import { cameraShake } from '../systems/camera/camera-shake.ts';
import { cameraSnap } from '../systems/camera/camera-snap.ts';
import { drawCameras } from '../systems/camera/draw-cameras.ts';
import { beginDrawing } from '../systems/draw/begin-drawing.ts';
import { drawContainers } from '../systems/draw/draw-containers.ts';
import { drawLines } from '../systems/draw/draw-lines.ts';
import { finishDrawing } from '../systems/draw/finish-drawing.ts';
import { lightShadows } from '../systems/lighting/light-shadows.ts';
import { lightSorting } from '../systems/lighting/light-sorting.ts';
import { characterControllers } from '../systems/physics/character-controllers.ts';

import { drawPhysics } from '../systems/physics/draw-physics.ts';
import { joints } from '../systems/physics/joints.ts';
import { physicsSync } from '../systems/physics/physics-sync.ts';
import { physics } from '../systems/physics/physics.ts';
import { rayRequests } from '../systems/physics/ray-requests.ts';
import { drawSprites } from '../systems/sprites/draw-sprites.ts';
import { flipbooks } from '../systems/sprites/flipbooks.ts';
import { drawTilemaps } from '../systems/tilemap/draw-tilemaps.ts';
import { tilemapColliders } from '../systems/tilemap/tilemap-colliders.ts';
import { tickEnd } from '../systems/transform/tick-end.ts';
import { tickStart } from '../systems/transform/tick-start.ts';
import { worldTransforms } from '../systems/transform/world-transforms.ts';
import { effectPlugins } from './plugins/effects.ts';
import { guiPlugins } from './plugins/gui.ts';
import { playPlugins } from './plugins/play.ts';

/** Interpolation and parents. Everything that draws needs it. */
export const transformPlugin = definePlugin({ name: 'transform', systems: [tickStart, tickEnd, worldTransforms] });

/** Tile layers, image layers and their colliders. */
export const tilemapPlugin = definePlugin({ name: 'tilemap', systems: [tilemapColliders, drawTilemaps] });

/** Collision objects, characters, joints and their events. */
export const physicsPlugin = definePlugin({
  name: 'physics',
  systems: [physicsSync, joints, characterControllers, physics, rayRequests, drawPhysics],
});

/** Sprites, flipbooks and pixi.js containers. */
export const spritePlugin = definePlugin({ name: 'sprite', systems: [flipbooks, drawSprites, drawContainers] });

/** Camera follow, bounds, snapping, shake, blends and events. */
export const cameraPlugin = definePlugin({
  name: 'camera',
  systems: [cameraFollow, cameraBounds, cameraSnap, cameraShake, cameraBlend, cameraEvents, drawCameras],
});

/** The environment, lights and their shadows. */
export const lightingPlugin = definePlugin({ name: 'lighting', systems: [lightSorting, lightShadows] });

/** The passes and draw lists. Everything that draws needs it. */
export const drawPlugin = definePlugin({ name: 'draw', systems: [beginDrawing, drawLines, finishDrawing] });

/** The plugins of `createGame`. Within each phase, their systems run in this order, after the game's own. */
export const defaultPlugins: readonly Plugin[] = [
  transformPlugin,
  ...playPlugins,
  tilemapPlugin,
  physicsPlugin,
  spritePlugin,
  ...effectPlugins,
  cameraPlugin,
  lightingPlugin,
  ...guiPlugins,
  drawPlugin,
];
