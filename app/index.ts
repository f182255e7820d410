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
  defineGameComponent as defineComponent,
  type AnyComponent,
  type Columns,
  type Component,
  type ComponentOptions,
  type Inputs,
  type Part,
  type Schema,
  type Values,
} from '../src/ecs/component.ts';
export { trackChanges, type ChangeTracker } from '../src/ecs/changes.ts';
export type { Fields } from '../src/ecs/each.ts';
export { bitecsAdapter, type BitecsWorld } from '../src/bitecs/adapter.ts';
export { added, changed, removed } from './features/change.ts';
export type { Column, Entity, ReadonlyColumn, Row } from '../src/ecs/entity.ts';
export { defineEvent, type EventType } from '../src/ecs/events.ts';
export { field, type Field, type NumberRange } from '../src/ecs/field.ts';
export {
  definePlugin,
  type FrameHooks,
  type InspectorRow,
  type InspectorValue,
  type Plugin,
} from '../src/ecs/plugin.ts';
export { includeDisabled, without, type Query, type QueryFilter, type QueryTerm } from '../src/ecs/query.ts';
export { defineResource, type Resource } from '../src/ecs/resource.ts';
export type { Schedule } from '../src/ecs/schedule.ts';
export { defineSystem, type Phase, type System } from '../src/ecs/system.ts';
export { TICK, type Time } from '../src/ecs/time.ts';
export { Warning, type World } from '../src/ecs/world.ts';

// Maths
export type { Color, ColorInput } from '../src/math/color.ts';
export type { Bounds, Vec2, Vec2Input, Vec3Input } from '../src/math/geometry.ts';
export { angleDifference, approach, damp } from '../src/math/motion.ts';
export { fractalNoise, noise } from '../src/math/noise.ts';
export type { Pose } from '../src/math/pose.ts';
export { cbrt, exp, log, log2, pow } from '../src/math/powers.ts';
export { Random } from '../src/math/random.ts';
export { acos, asin, atan, atan2, cos, hypot, sin, tan } from '../src/math/trigonometry.ts';

// Objects and their places
export { findByName, GameObject } from '../components/transform/game-object.ts';
export {
  childrenOf,
  drawnPose,
  setParent,
  SmoothTilt,
  Static,
  teleport,
  Teleported,
  Transform,
  worldPose,
} from '../components/transform/transform.ts';

// Assets
export { defineAssetFormat, type AssetContext, type AssetFile, type AssetFormat } from '../src/asset/asset-format.ts';
export type { AssetAddress } from '../src/asset/asset-parts.ts';
export type { LoadProgress } from '../src/asset/asset-loader.ts';
export type { AssetStore } from '../src/asset/asset-store.ts';
export type { Asset, AssetExtensions, AssetOf, AssetPaths, NamedAtlas } from '../src/asset/asset-types.ts';
export { DataAsset } from '../src/asset/data-asset.ts';
export type { DataOf, DataShape } from '../src/asset/data-shape.ts';
export type { FileSource } from '../src/asset/file-source.ts';
export { AssetsSwapped, swapAssets } from './swap-assets.ts';
export { Assets } from '../components/asset/assets.ts';

// Curves, paths and crowds
export { createCurve, Curve, CurveEnded, FollowCurve } from './features/curve.ts';
export type { CurveOptions } from '../src/curve/create-curve.ts';
export { objectCurve } from './features/tilemap-curve.ts';
export { findPath, flowField, hasLineOfSight, PathFound, PathRequest, requestPath } from './features/path.ts';
export type { PathOptions } from '../components/path/paths.ts';
export type { FlowField } from '../src/path/flow-field.ts';
export type { Path } from '../src/path/route.ts';
export { AgentArrived, CrowdAgent } from './features/crowd.ts';
export { spatialQuery, type SpatialQuery } from '../components/crowd/spatial-query.ts';

// Sprites
export { Flipbook, FlipbookDone, FlipbookEvent, play } from './features/flipbook.ts';
export { Sprite } from '../components/sprite/sprite.ts';
export { SpriteFlash, SpriteOutline } from './features/sprite-effects.ts';
export { ColorGroup } from './features/color-group.ts';
export { inheritedColor } from '../components/draw/inherited-color.ts';
export { Animation, createAnimation, type AnimationOptions, type Playback } from '../src/flipbook/animation.ts';
export type { AnimatedImage } from '../src/image/animated-image.ts';
export type { AsepriteLayer, AsepriteSprite } from '../src/image/aseprite-sprite.ts';
export { Atlas } from '../src/image/atlas.ts';
export { createImage, Frame } from '../src/image/frame.ts';
export type { Billboard, BlendMode, Normal } from '../src/draw/quad.ts';
export { withTextures, type ExtraTextures } from '../src/image/texture-maps.ts';
export type { DepthMode } from '../src/material/paint.ts';
export { pickSprite, type PickOptions } from '../components/sprite/picking.ts';
export { PixiContainer } from './features/pixi.ts';

// Shapes, trails and ropes
export { Figure } from './features/shape.ts';
export { Rope, Trail } from './features/trail.ts';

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
} from './features/tilemap.ts';
export type { ObjectBuilder } from '../components/tilemap/map-objects.ts';
export type { TileChoice, TileInfo } from '../components/tilemap/tiles.ts';
export type { Properties, PropertyValue } from '../src/formats/properties.ts';
export { addTerrain, removeTerrain } from './features/tilemap.ts';
export { spawnTextObjects } from './features/tilemap-text.ts';
export type { Terrain, WangSet, WangTile } from '../src/tilemap/wang-set.ts';
export { createMap, type MapOptions } from '../src/tilemap/create-map.ts';
export type { CellRange, Grid } from '../src/tilemap/grid.ts';
export {
  MapAsset,
  MapCollection,
  type ImageLayer,
  type LayerSettings,
  type Level,
  type MapLayer,
  type MapObject,
  type Neighbour,
  type ObjectLayer,
  type TextStyle,
  type TileLayer,
} from '../src/tilemap/map-asset.ts';
export {
  createTileSource,
  TileSource,
  type Tile,
  type TileDetails,
  type TileShape,
  type TileSourceOptions,
} from '../src/tilemap/tile-source.ts';

// Physics
export {
  CharacterController,
  CollisionObject,
  Joint,
  jointState,
  applyForce,
  applyImpulse,
  applyTorque,
  dropThrough,
  explode,
  isSleeping,
  worldShape,
  overlapPoint,
  overlapShape,
  rayCast,
  rayCastAll,
  requestRayCast,
  shapeCast,
} from './features/physics.ts';
export { CharacterCrushed, type CharacterHit } from '../components/physics/character-events.ts';
export { PhysicsDebug } from './features/physics-debug.ts';
export type { QueryOptions, ShapeQueryOptions } from '../components/physics/physics-queries.ts';
export type { ContactFilter } from '../components/physics/collision-object.ts';
export type { JointState } from '../components/physics/joint.ts';
export type { Explosion } from '../components/physics/physics-actions.ts';
export { Gravity } from '../components/physics/gravity.ts';
export {
  CollisionBegan,
  CollisionEnded,
  ContactPoint,
  JointBroke,
  type JointBreak,
  type PendingContact,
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
} from '../components/physics/physics-events.ts';
export { box, capsule, circle, compound, polygon, polyline, type PlacedShape } from '../src/physics/shapes.ts';
export type { Shape, ShapeSurface } from '../src/physics/shape.ts';

// Pointers on the world
export {
  PointerClicked,
  PointerDragged,
  PointerEntered,
  PointerExited,
  PointerPressed,
  PointerReleased,
  PointerTarget,
} from './features/pointer.ts';
export type { PointerNotice, PressNotice } from '../components/pointer/pointer-target.ts';

// Cameras
export { CameraBounds, addFollowTarget, CameraFollow, follow, removeFollowTarget } from './features/camera-follow.ts';
export type { FollowFunction } from '../components/camera/camera-follow.ts';
export { FlyControl } from './features/camera-fly.ts';
export type { FlyControls } from '../components/camera/camera-fly.ts';
export { lookAt, panCamera, zoomAt, type LookAtOptions } from '../components/camera/camera-moves.ts';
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
} from '../components/camera/camera-points.ts';
export { recoil, shake, stopShaking, swing } from './features/camera-shake.ts';
export type { RecoilOptions, ShakeOptions, SwingOptions } from '../components/camera/camera-shake.ts';
export { switchCamera, ViewChanged, type ViewChange } from '../components/camera/camera-switch.ts';
export { viewportOf } from '../components/camera/camera-view.ts';
export { Camera } from '../components/camera/camera.ts';
export { Screen, type Filtering, type ScreenState } from '../components/draw/screen.ts';
export type { Layers } from '../src/draw/layers.ts';
export type { Rectangle, Sides, Vec3 } from '../src/math/geometry.ts';
export type { ResizeMode } from '../src/camera/resize.ts';
export type { Plane, Ray, View } from '../src/camera/view.ts';

// Lights
export { Environment, LayerFilters, Light, Occluder, occluderOutlines, Sun } from './features/lighting.ts';

// Materials and filters
export { getConstants, resetConstants, setConstants } from '../components/material/material-constants.ts';
export { prepareShaders } from '../components/material/prepare-shaders.ts';
export type { Constant, Constants, SamplerOptions, SamplerSource, ShaderFactory } from '../src/material/constants.ts';
export {
  copyFilter,
  defineFilter,
  type Filter,
  type FilterChain,
  type FilterOptions,
  type FilterTools,
  type PixiFilter,
} from '../src/filter/filter.ts';
export { bloom, blur } from '../src/filter/blur.ts';
export { colorGrade, createColorTable, vignette } from '../src/filter/color.ts';
export { crt, pixelate } from '../src/filter/retro.ts';
export { setSampling } from './sampling.ts';
export type { Minifying, Sampling } from '../src/image/sampling.ts';
export { toneMap } from '../src/filter/tone-map.ts';
export {
  defineMaterial,
  materials,
  type Lighting,
  type Material,
  type MaterialOptions,
} from '../src/material/material.ts';
export type { FrameSampler } from '../src/material/constants.ts';
export { followFrames, type FollowFramesOptions } from '../src/material/follow-frames.ts';

// Drawing from a plugin
export { drawLists, type ViewDrawList } from '../components/draw/draw-lists.ts';
export { DrawMesh } from '../components/draw/draw-mesh.ts';
export { DrawQuad } from '../components/draw/draw-quad.ts';

// The render pipeline
export { drawCircle, drawLine, drawPolygon, drawRectangle } from './features/debug-lines.ts';
export { CameraDebug, drawScreenText, drawText } from './features/debug.ts';
export { Pipeline } from '../components/pass/pipeline.ts';
export type { Capabilities } from '../src/pass/capabilities.ts';
export type { ClearOptions, DrawOptions, PassContext } from '../src/pass/pass.ts';
export { definePass, type Pass, type PassList } from '../src/pass/pipeline.ts';
export type {
  BlendFactor,
  Blending,
  Comparison,
  RenderState,
  StencilOperation,
  StencilTest,
} from '../src/pass/render-state.ts';
export {
  createTarget,
  type Attachment,
  type RenderTarget,
  type TargetFormat,
  type TargetOptions,
} from '../src/pass/target.ts';

// Particles
export { countParticles, Particles, ParticlesDone, restartParticles } from './features/particle.ts';
export { ParticleCollider } from './features/particle-collider.ts';
export {
  createEffect,
  ParticleEffect,
  type EffectOptions,
  type EmitterOptions,
  type Modifier,
  type Spread,
} from '../src/particle/effect.ts';

// Input
export { Input, type InputState } from '../components/input/input.ts';
export type { Binding } from '../src/input/bindings.ts';
export type { RawInput } from '../src/input/raw-input.ts';
export { Device, DeviceChanged, GamepadConnected, GamepadDisconnected } from './features/device.ts';
export type { DeviceState } from '../components/device/device.ts';
export type {
  DeviceInput,
  DeviceRequest,
  DeviceStatus,
  GamepadInfo,
  RumbleOptions,
} from '../src/input/device-input.ts';

// Messages, timers and tweens
export { broadcast, defineMessage, onMessage, send } from './features/message.ts';
export type { MessageType } from '../components/message/messages.ts';
export { cancelTimer, restartTimer, startTimer, Timer, TimerFired } from './features/timer.ts';
export type { TimerOptions } from '../components/timer/timer.ts';
export { cancelTween, tween, Tween, tweenConstants, TweenDone } from './features/tween.ts';
export type { TweenOptions } from '../components/tween/tween.ts';
export { ease, type Easing } from '../src/tween/easing.ts';

// State machines and timelines
export {
  createStateChart,
  fireTrigger,
  setParams,
  StateChanged,
  StateChart,
  StateEvent,
  StateMachine,
} from './features/state.ts';
export type { StateChartOptions } from '../src/state/chart-options.ts';
export {
  createTimeline,
  skipTimeline,
  Timeline,
  TimelineDone,
  TimelineEvent,
  TimelinePlayer,
} from './features/timeline.ts';
export type { TimelineOptions } from '../src/timeline/timeline-options.ts';

// Prefabs and scenes
export { definePrefab, spawnTree, type Prefab, type Tree } from '../components/prefab/prefab.ts';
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
} from './features/scene.ts';
export type { SceneContext, SceneOptions } from '../components/scene/scene-definition.ts';
export type { Scene } from '../components/scene/scene-stack.ts';
export type { SwitchSceneOptions } from '../components/scene/scenes.ts';

// Snapshots and replays
export { replay, startRecording, type ReplayDifference, type Recording, type ReplayOptions } from './replay.ts';
export { loadSnapshot, saveSnapshot, type SnapshotOptions } from './snapshot/snapshots.ts';
export type { PluginSaves, SavedState } from '../src/snapshot/section.ts';
export { hashState, type HashOptions } from './snapshot/hash-state.ts';
export type { Migration } from '../src/snapshot/migrations.ts';

// Sound
export {
  getSoundGroup,
  playSound,
  setAudioSession,
  setSoundGroup,
  SoundDone,
  SoundListener,
  SoundSource,
  SoundStarted,
  stopSound,
} from './features/sound.ts';
export type { SoundOptions } from '../components/sound/sound.ts';
export { Sound, type Voice } from '../src/sound/sound.ts';

// Text
export { Label } from './features/text.ts';
export { systemFont } from '../src/text/canvas-font.ts';
export { Font } from '../src/text/font.ts';
export { escapeMarkup } from '../src/text/escape-markup.ts';
export type { TextMeasure } from '../src/text/measure-text.ts';
export type { PluralForms, Strings, StringValues } from '../src/text/string-table.ts';
export { measureLabel, measureText, type MeasureOptions } from '../components/text/measuring.ts';
export type { TranslateOptions } from '../components/text/translation.ts';
export { LinkClicked } from './features/label-links.ts';
export { RichText } from './features/rich-text.ts';
export {
  addStrings,
  getLanguage,
  LanguageChanged,
  setLanguage,
  translate,
  Translated,
} from './features/translation.ts';
export { finishTyping, isTyping, LetterTyped, Typewriter, TypewriterDone } from './features/typewriter.ts';
export { unicodePlugin } from './features/unicode.ts';

// Widgets
export { GuiChanged, type GuiChange } from '../components/widget/gui-changed.ts';
export { GuiDragCancelled, GuiDragStarted, GuiDraggable, GuiDropTarget, GuiDropped } from './features/widget-drag.ts';
export { GuiDismissed, GuiModal } from './features/widget-modal.ts';
export { GuiProgress } from './features/widget-progress.ts';
export { GuiBinding } from './features/widget-binding.ts';
export { GuiCheckbox } from './features/widget-checkbox.ts';
export { GuiDropdown } from './features/widget-dropdown.ts';
export { GuiRadio, GuiRadioGroup } from './features/widget-radio.ts';
export { GuiSlider } from './features/widget-slider.ts';
export { GuiTab, GuiTabPage, GuiTabs } from './features/widget-tabs.ts';
export { GuiTooltip } from './features/widget-tooltip.ts';
export { GuiSubmitted, GuiTextField } from './features/widget-text-field.ts';

// The GUI
export {
  Announced,
  GuiAccess,
  GuiBox,
  GuiButton,
  GuiClicked,
  GuiFollow,
  GuiImage,
  GuiNode,
  GuiPie,
  GuiScroll,
  GuiText,
  TouchButton,
  TouchStick,
  announce,
  focusGuiNode,
  guiStateOf,
  pickGuiNode,
  screenInches,
  getTheme,
  mergeTheme,
  setTheme,
} from './features/gui.ts';
export { GuiList, GuiListRow } from './features/gui-list.ts';
export { observe, type Observed } from './observe.ts';
export type { ScreenInches } from '../components/gui/screen-inches.ts';
export type { GuiNodeState } from '../components/gui/gui-state.ts';
export type { Panel, Theme, ThemeOptions } from '../components/gui/gui-theme.ts';
export {
  guiSize,
  guiToScreen,
  screenDeltaToGui,
  screenToGui,
  worldToGui,
  type GuiSpace,
} from '../components/gui/gui-space.ts';
export { applyConstraint, type Constraint } from '../src/gui/constraint.ts';
export type { Fit } from '../src/gui/fitting.ts';
