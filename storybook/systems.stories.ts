import { Transform, type Game } from 'gloam';
import { Model, modelPlugin, playClip } from 'gloam/models';
import { playSpine, Spine, spinePlugin, SpineSkeleton } from 'gloam/spine';
import { systemStory } from 'gloam/storybook';
import { buildMeadow, buildRoom, SMALL } from './set.ts';
import { buildWorkshop, WORKSHOP } from './workshop.ts';

/** Switch off `running` to see what a system is for. */
export default { title: 'Systems' };

const workshop = { game: WORKSHOP, build: buildWorkshop };

const mill = {
  game: { ...SMALL, plugins: [modelPlugin] },
  async build(game: Game) {
    await buildMeadow(game);
    playClip(game.world, game.world.spawn(Model({ model: await game.assets.load('village/mill.glb') })), 'turn');
  },
};

const robot = {
  game: { ...SMALL, plugins: [spinePlugin] },
  async build(game: Game) {
    await buildRoom(game);
    const skeleton = await game.assets.load('robot/robot.json', SpineSkeleton);
    playSpine(game.world, game.world.spawn(Spine({ skeleton }), Transform({ y: -48 })), 'wave');
  },
};

export const TickStart = { ...systemStory('tick-start', workshop) };
export const TickEnd = { ...systemStory('tick-end', workshop) };
export const WorldTransforms = { ...systemStory('world-transforms', workshop) };
export const FrameInput = { ...systemStory('frame-input', workshop) };
export const TickInput = { ...systemStory('tick-input', workshop) };
export const Timers = { ...systemStory('timers', workshop) };
export const TickTweens = { ...systemStory('tick-tweens', workshop) };
export const Tweens = { ...systemStory('tweens', workshop) };
export const TilemapColliders = { ...systemStory('tilemap-colliders', workshop) };
export const DrawTilemaps = { ...systemStory('draw-tilemaps', workshop) };
export const PhysicsSync = { ...systemStory('physics-sync', workshop) };
export const Joints = { ...systemStory('joints', workshop) };
export const CharacterControllers = { ...systemStory('character-controllers', workshop) };
export const Physics = { ...systemStory('physics', workshop) };
export const RayRequests = { ...systemStory('ray-requests', workshop) };
export const DrawPhysics = { ...systemStory('draw-physics', workshop) };
export const FrameMessages = { ...systemStory('frame-messages', workshop) };
export const TickMessages = { ...systemStory('tick-messages', workshop) };
export const Flipbooks = { ...systemStory('flipbooks', workshop) };
export const DrawSprites = { ...systemStory('draw-sprites', workshop) };
export const DrawContainers = { ...systemStory('draw-containers', workshop) };
export const CameraFollow = { ...systemStory('camera-follow', workshop) };
export const CameraBounds = { ...systemStory('camera-bounds', workshop) };
export const CameraSnap = { ...systemStory('camera-snap', workshop) };
export const CameraShake = { ...systemStory('camera-shake', workshop) };
export const CameraBlend = { ...systemStory('camera-blend', workshop) };
export const CameraEvents = { ...systemStory('camera-events', workshop) };
export const DrawCameras = { ...systemStory('draw-cameras', workshop) };
export const Particles = { ...systemStory('particles', workshop) };
export const DrawParticles = { ...systemStory('draw-particles', workshop) };
export const Sounds = { ...systemStory('sounds', workshop) };
export const LightSorting = { ...systemStory('light-sorting', workshop) };
export const LightShadows = { ...systemStory('light-shadows', workshop) };
export const DrawLabels = { ...systemStory('draw-labels', workshop) };
export const DrawDebugText = { ...systemStory('draw-debug-text', workshop) };
export const GuiPointers = { ...systemStory('gui-pointers', workshop) };
export const GuiFocus = { ...systemStory('gui-focus', workshop) };
export const GuiLayout = { ...systemStory('gui-layout', workshop) };
export const DrawGui = { ...systemStory('draw-gui', workshop) };
export const SceneFade = { ...systemStory('scene-fade', workshop) };
export const BeginDrawing = { ...systemStory('begin-drawing', workshop) };
export const DrawLines = { ...systemStory('draw-lines', workshop) };
export const FinishDrawing = { ...systemStory('finish-drawing', workshop) };
export const ModelClips = { ...systemStory('model-clips', mill) };
export const DrawModels = { ...systemStory('draw-models', mill) };
export const SpineAnimations = { ...systemStory('spine-animations', robot) };
