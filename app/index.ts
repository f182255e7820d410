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
export type { Billboard, BlendMode, Normal } from '../src/draw/quad.ts';
export { withTextures, type ExtraTextures } from '../src/draw/texture-maps.ts';
export type { DepthMode } from '../src/draw/paint.ts';
export { pickSprite, type PickOptions } from '../components/picking.ts';
export { PixiContainer } from '../components/pixi-container.ts';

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

// Cameras
export { CameraBounds } from '../components/camera-bounds.ts';
export {
  addFollowTarget,
  CameraFollow,
  follow,
  removeFollowTarget,
  type FollowFunction,
} from '../components/camera-follow.ts';
export { lookAt, panCamera, zoomAt, type LookAtOptions } from '../components/camera-moves.ts';
export {
  camerasAt,
  screenDeltaToWorld,
  screenToPlane,
  screenToRay,
  screenToViewport,
  screenToWorld,
  visibleArea,
  worldDeltaToScreen,
  worldToScreen,
  type CameraChoice,
  type CameraPlaneChoice,
} from '../components/camera-points.ts';
export { recoil, shake, stopShaking, swing, type ShakeOptions, type SwingOptions } from '../components/camera-shake.ts';
export { switchCamera, ViewChanged, type ViewChange } from '../components/camera-switch.ts';
export { viewportOf } from '../components/camera-view.ts';
export { Camera } from '../components/camera.ts';
export { Screen, type Filtering, type ScreenState } from '../components/screen.ts';
export type { Layers } from '../src/draw/layers.ts';
export type { Rectangle, Vec3 } from '../src/math/geometry.ts';
export type { ResizeMode } from '../src/math/resize.ts';
export type { Plane, Ray } from '../src/math/view.ts';

// Lights
export { Environment, LayerFilters } from '../components/environment.ts';
export { Light, Occluder } from '../components/light.ts';
export { Sun } from '../components/sun.ts';

// Materials and filters
export { getConstants, resetConstants, setConstants } from '../components/material-constants.ts';
export type { Constant, Constants, SamplerOptions, SamplerSource, ShaderFactory } from '../src/draw/constants.ts';
export {
  copyFilter,
  defineFilter,
  type Filter,
  type FilterChain,
  type FilterOptions,
  type FilterTools,
} from '../src/draw/filter.ts';
export { bloom, blur } from '../src/draw/filters/blur.ts';
export { colorGrade, createColorTable, vignette } from '../src/draw/filters/color.ts';
export { crt, pixelate } from '../src/draw/filters/retro.ts';
export { defineMaterial, materials, type Lighting, type Material, type MaterialOptions } from '../src/draw/material.ts';

// The render pipeline
export { drawCircle, drawLine, drawPolygon, drawRectangle } from '../components/debug-lines.ts';
export { Pipeline } from '../components/pipeline.ts';
export type { Capabilities } from '../src/draw/capabilities.ts';
export type { ClearOptions, DrawOptions, PassContext } from '../src/draw/pass.ts';
export { definePass, type Pass, type PassList } from '../src/draw/pipeline.ts';
export type {
  BlendFactor,
  Blending,
  Comparison,
  RenderState,
  StencilOperation,
  StencilTest,
} from '../src/draw/render-state.ts';
export {
  createTarget,
  type Attachment,
  type RenderTarget,
  type TargetFormat,
  type TargetOptions,
} from '../src/draw/target.ts';

/* eslint-disable no-restricted-syntax -- each of these files exports by name */
export * from './exports/assets.ts';
export * from './exports/core.ts';
export * from './exports/effects.ts';
export * from './exports/gui.ts';
export * from './exports/play.ts';
