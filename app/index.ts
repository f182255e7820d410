// The game
export { createGame } from './create-game.ts';
export { createBareGame, type Game, type GameOptions } from './game.ts';
export {
  cameraPlugin,
  defaultPlugins,
  drawPlugin,
  guiPlugin,
  inputPlugin,
  lightingPlugin,
  messagePlugin,
  particlePlugin,
  physicsPlugin,
  scenePlugin,
  soundPlugin,
  spritePlugin,
  textPlugin,
  tilemapPlugin,
  timerPlugin,
  transformPlugin,
  tweenPlugin,
} from './plugins.ts';
export { GloamError, type ErrorCode } from '../src/errors.ts';

// Entities, components and systems
export {
  defineComponent,
  type AnyComponent,
  type Columns,
  type Component,
  type ComponentOptions,
  type Inputs,
  type Part,
  type Schema,
  type Values,
} from '../src/ecs/component.ts';
export type { Column, Entity, ReadonlyColumn, Row } from '../src/ecs/entity.ts';
export { defineEvent, type EventType } from '../src/ecs/events.ts';
export { field, type Field, type NumberRange } from '../src/ecs/field.ts';
export { definePlugin, type FrameHooks, type Plugin } from '../src/ecs/plugin.ts';
export { includeDisabled, without, type Query, type QueryFilter, type QueryTerm } from '../src/ecs/query.ts';
export { defineResource, type Resource } from '../src/ecs/resource.ts';
export type { Schedule } from '../src/ecs/schedule.ts';
export { defineSystem, type Phase, type System } from '../src/ecs/system.ts';
export { TICK, type Time } from '../src/ecs/time.ts';
export { Warning, type World } from '../src/ecs/world.ts';
export type { Color, ColorInput } from '../src/math/color.ts';
export type { Bounds, Vec2 } from '../src/math/geometry.ts';
export type { Pose } from '../src/math/pose.ts';
export { Random } from '../src/math/random.ts';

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

// Assets
export { defineAssetFormat, type AssetContext, type AssetFile, type AssetFormat } from '../src/loading/asset-format.ts';
export type { AssetAddress } from '../src/loading/asset-parts.ts';
export type { LoadProgress } from '../src/loading/asset-loader.ts';
export type { AssetStore } from '../src/loading/asset-store.ts';
export type { Asset, AssetExtensions, AssetOf, AssetPaths, NamedAtlas } from '../src/loading/asset-types.ts';
export type { FileSource } from '../src/loading/file-source.ts';
export { AssetsSwapped, swapAssets } from './swap-assets.ts';
export { Assets } from '../components/assets.ts';

// Sprites
export { Flipbook, FlipbookDone, FlipbookEvent, play } from './features/flipbooks.ts';
export { Sprite } from '../components/sprite.ts';
export { Animation, createAnimation, type AnimationOptions, type Playback } from '../src/draw/animation.ts';
export { Atlas } from '../src/draw/atlas.ts';
export { createImage, Frame } from '../src/draw/frame.ts';
export type { Billboard, BlendMode, Normal } from '../src/draw/quad.ts';
export { withTextures, type ExtraTextures } from '../src/draw/texture-maps.ts';
export type { DepthMode } from '../src/draw/paint.ts';
export { pickSprite, type PickOptions } from '../components/picking.ts';
export { PixiContainer } from './features/containers.ts';

// Tilemaps
export {
  objectShape,
  spawnObjects,
  withProperties,
  cellToWorld,
  getLayer,
  setLayer,
  Tilemap,
  tilemapBounds,
  worldToCell,
  filledCells,
  getCellValue,
  getTile,
  getTiles,
  setCellValue,
  setTile,
  setTileSource,
} from './features/tilemaps.ts';
export type { ObjectBuilder } from '../components/map-objects.ts';
export type { TileChoice, TileInfo } from '../components/tiles.ts';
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
export {
  CharacterController,
  CollisionObject,
  Joint,
  applyForce,
  applyImpulse,
  applyTorque,
  dropThrough,
  isSleeping,
  worldShape,
  PhysicsDebug,
  overlapPoint,
  overlapShape,
  rayCast,
  rayCastAll,
  requestRayCast,
  shapeCast,
} from './features/physics.ts';
export type { QueryOptions, ShapeQueryOptions } from '../components/physics-queries.ts';
export { Gravity } from '../components/gravity.ts';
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
export { CameraBounds, addFollowTarget, CameraFollow, follow, removeFollowTarget } from './features/following.ts';
export type { FollowFunction } from '../components/camera-follow.ts';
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
export type { Rectangle, Sides, Vec3 } from '../src/math/geometry.ts';
export type { ResizeMode } from '../src/math/resize.ts';
export type { Plane, Ray, View } from '../src/math/view.ts';

// Lights
export { Environment, LayerFilters, Light, Occluder, Sun } from './features/lights.ts';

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
  type PixiFilter,
} from '../src/draw/filter.ts';
export { bloom, blur } from '../src/draw/filters/blur.ts';
export { colorGrade, createColorTable, vignette } from '../src/draw/filters/color.ts';
export { crt, pixelate } from '../src/draw/filters/retro.ts';
export { defineMaterial, materials, type Lighting, type Material, type MaterialOptions } from '../src/draw/material.ts';

// The render pipeline
export { drawCircle, drawLine, drawPolygon, drawRectangle } from '../components/debug-lines.ts';
export { CameraDebug, drawText } from './features/debug.ts';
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

// Particles
export { countParticles, Particles, ParticlesDone, restartParticles } from './features/particles.ts';
export {
  createEffect,
  ParticleEffect,
  type EffectOptions,
  type EmitterOptions,
  type Modifier,
  type Spread,
} from '../src/particles/effect.ts';

// Input
export { Input, type InputState } from '../components/input.ts';
export type { Binding } from '../src/input/bindings.ts';
export type { RawInput } from '../src/input/raw-input.ts';

// Messages, timers and tweens
export { broadcast, defineMessage, onMessage, send, type MessageType } from '../components/messages.ts';
export { cancelTimer, restartTimer, startTimer, Timer, TimerFired } from './features/timers.ts';
export type { TimerOptions } from '../components/timer.ts';
export { cancelTween, tween, Tween, tweenConstants, TweenDone } from './features/tweens.ts';
export type { TweenOptions } from '../components/tween.ts';
export { ease, type Easing } from '../src/math/easing.ts';

// Prefabs and scenes
export { definePrefab, spawnTree, type Prefab, type Tree } from '../components/prefab.ts';
export {
  currentScene,
  defineScene,
  moveToScene,
  Persistent,
  popScene,
  pushScene,
  SceneChanged,
  SceneLoading,
  sceneOf,
  switchScene,
} from './features/scenes.ts';
export type { SceneContext, SceneOptions } from '../components/scene-definition.ts';
export type { Scene } from '../components/scene-stack.ts';
export type { SwitchSceneOptions } from '../components/scenes.ts';

// Snapshots and replays
export { replay, startRecording, loadSnapshot, saveSnapshot, hashState } from './features/all.ts';
export type { ReplayDifference, Recording, ReplayOptions } from './replay.ts';
export type { SnapshotOptions } from './snapshot/snapshots.ts';
export type { HashOptions } from '../src/snapshot/state-hash.ts';
export type { Migration } from '../src/snapshot/migrations.ts';

// Sound
export {
  getSoundGroup,
  playSound,
  setSoundGroup,
  SoundDone,
  SoundListener,
  SoundSource,
  SoundStarted,
  stopSound,
} from './features/sounds.ts';
export type { SoundOptions } from '../components/sound.ts';
export { Sound, type Voice } from '../src/sound/sound.ts';

// Text
export { Label } from './features/labels.ts';
export { systemFont } from '../src/text/canvas-font.ts';
export { Font } from '../src/text/font.ts';

// The GUI
export {
  GuiBox,
  GuiButton,
  GuiClicked,
  GuiImage,
  GuiNode,
  GuiPie,
  GuiScroll,
  GuiText,
  TouchButton,
  TouchStick,
  focusGuiNode,
  guiStateOf,
  pickGuiNode,
  getTheme,
  mergeTheme,
  setTheme,
} from './features/gui.ts';
export type { GuiNodeState } from '../components/gui-state.ts';
export type { Panel, Theme, ThemeOptions } from '../components/gui-theme.ts';
export {
  guiSize,
  guiToScreen,
  screenDeltaToGui,
  screenToGui,
  worldToGui,
  type GuiSpace,
} from '../components/gui-space.ts';
export { applyConstraint, type Constraint } from '../src/gui/constraint.ts';
export type { Fit } from '../src/gui/fitting.ts';
