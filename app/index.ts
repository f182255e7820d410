// The game
export { createGame } from './create-game.ts';
export { createBareGame, type Game, type GameOptions } from './game.ts';
export {
  cameraPlugin,
  defaultPlugins,
  drawPlugin,
  lightingPlugin,
  physicsPlugin,
  spritePlugin,
  tilemapPlugin,
  transformPlugin,
} from './plugins.ts';
export { GloamError, type ErrorCode } from '../src/errors.ts';

// Objects and their places
export { findByName, GameObject } from '../components/game-object.ts';
export {
  childrenOf,
  drawnPose,
  setParent,
  Static,
  teleport,
  Teleported,
  Transform,
  worldPose,
} from '../components/transform.ts';

// Sprites
export { Flipbook, FlipbookDone, FlipbookEvent, play } from '../components/flipbook.ts';
export { Sprite } from '../components/sprite.ts';
export { Animation, createAnimation, type AnimationOptions, type Playback } from '../src/draw/animation.ts';
export { Atlas } from '../src/draw/atlas.ts';
export { createImage, Frame, type Borders } from '../src/draw/frame.ts';
export type { BlendMode } from '../src/draw/quad.ts';
export { withTextures, type ExtraTextures } from '../src/draw/texture-maps.ts';
export type { Region } from '../src/draw/texture.ts';

// Tilemaps
export { objectShape, spawnObjects, withProperties, type ObjectPrefab } from '../components/map-objects.ts';
export { cellToWorld, getLayer, setLayer, Tilemap, tilemapBounds, worldToCell } from '../components/tilemap.ts';
export {
  filledCells,
  getCellValue,
  getTile,
  getTiles,
  setCellValue,
  setTile,
  setTileSource,
  type TileChoice,
  type TileInfo,
} from '../components/tiles.ts';
export type { Properties, PropertyValue } from '../src/formats/properties.ts';
export { createMap, type MapOptions } from '../src/tiles/create-map.ts';
export type { CellRange, Grid } from '../src/tiles/grid.ts';
export {
  MapAsset,
  MapCollection,
  type ImageLayer,
  type LayerSettings,
  type Level,
  type MapLayer,
  type MapObject,
  type ObjectLayer,
  type TileLayer,
} from '../src/tiles/map-asset.ts';
export {
  createTileSource,
  TileSource,
  type Tile,
  type TileDetails,
  type TileShape,
  type TileSourceOptions,
} from '../src/tiles/tile-source.ts';

// Physics
export { CharacterController } from '../components/character-controller.ts';
export { CollisionObject } from '../components/collision-object.ts';
export { Gravity } from '../components/gravity.ts';
export { Joint } from '../components/joint.ts';
export {
  applyForce,
  applyImpulse,
  applyTorque,
  dropThrough,
  isSleeping,
  worldShape,
} from '../components/physics-actions.ts';
export { PhysicsDebug } from '../components/physics-debug.ts';
export {
  CollisionBegan,
  CollisionEnded,
  ContactPoint,
  RayHit,
  RayMissed,
  sidesOf,
  TriggerEntered,
  TriggerExited,
  type CastHit,
  type Collision,
  type Contact,
  type ContactSide,
  type Side,
  type TriggerOverlap,
} from '../components/physics-events.ts';
export {
  overlapPoint,
  overlapShape,
  rayCast,
  rayCastAll,
  requestRayCast,
  shapeCast,
  type QueryOptions,
  type ShapeQueryOptions,
} from '../components/physics-queries.ts';
export {
  box,
  capsule,
  circle,
  compound,
  polygon,
  polyline,
  type PlacedShape,
  type Shape,
} from '../src/physics/shapes.ts';

// Cameras, lights and filters
export { CameraBounds } from '../components/camera-bounds.ts';
export { CameraFollow, follow } from '../components/camera-follow.ts';
export { Camera, screenToWorld, shake, stopShaking, worldToScreen, type ShakeOptions } from '../components/camera.ts';
export { drawLine } from '../components/debug-lines.ts';
export { Environment } from '../components/environment.ts';
export { Light } from '../components/light.ts';
export { Screen, type Filtering, type ScreenState } from '../components/screen.ts';
export { defineFilter, vignette, type Filter, type FilterDefinition } from '../src/draw/filter.ts';

/* eslint-disable no-restricted-syntax -- each of these files exports by name */
export * from './exports/assets.ts';
export * from './exports/core.ts';
export * from './exports/effects.ts';
export * from './exports/gui.ts';
export * from './exports/play.ts';
