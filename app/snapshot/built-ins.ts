import { CameraBounds } from '../../components/camera-bounds.ts';
import { CameraDebug } from '../../components/camera-debug.ts';
import { CameraFollow } from '../../components/camera-follow.ts';
import { CameraShake } from '../../components/camera-shake.ts';
import { CameraBlend } from '../../components/camera-view.ts';
import { Camera } from '../../components/camera.ts';
import { CharacterController } from '../../components/character-controller.ts';
import { CollisionObject } from '../../components/collision-object.ts';
import { Environment, LayerFilters } from '../../components/environment.ts';
import { Flipbook } from '../../components/flipbook.ts';
import { GameObject } from '../../components/game-object.ts';
import { Gravity } from '../../components/gravity.ts';
import { GuiBox, GuiButton, GuiImage, GuiNode, GuiPie, GuiScroll, GuiText } from '../../components/gui-nodes.ts';
import { TouchButton, TouchStick } from '../../components/gui-nodes.ts';
import { Joint } from '../../components/joint.ts';
import { Label } from '../../components/label.ts';
import { Light, Occluder } from '../../components/light.ts';
import { MaterialConstants } from '../../components/material-constants.ts';
import { Mailbox } from '../../components/messages.ts';
import { Particles } from '../../components/particles.ts';
import { PhysicsDebug } from '../../components/physics-debug.ts';
import { RayRequests } from '../../components/physics-queries.ts';
import { PixiContainer } from '../../components/pixi-container.ts';
import { Persistent } from '../../components/scene-ownership.ts';
import { Mixer, SoundListener, SoundSource } from '../../components/sound.ts';
import { Sprite } from '../../components/sprite.ts';
import { Sun } from '../../components/sun.ts';
import { Tilemap } from '../../components/tilemap.ts';
import { Timer } from '../../components/timer.ts';
import { Static, Transform } from '../../components/transform.ts';
import { Tween } from '../../components/tween.ts';
import { copyFilter } from '../../src/draw/filter.ts';
import { bloom, blur } from '../../src/draw/filters/blur.ts';
import { colorGrade, vignette } from '../../src/draw/filters/color.ts';
import { crt, pixelate } from '../../src/draw/filters/retro.ts';
import { materials } from '../../src/draw/material.ts';

/** What every snapshot may refer to. Snapshots store these names, so they must never change. */
export function builtInDefinitions(): Record<string, unknown> {
  const all = {
    ...{ GameObject, Transform, Static, Persistent, Timer, Tween, SoundSource, SoundListener },
    ...{ Sprite, Flipbook, Tilemap, Label, Particles, PixiContainer, MaterialConstants },
    ...{ CollisionObject, CharacterController, Joint, PhysicsDebug },
    ...{ Camera, CameraBlend, CameraBounds, CameraDebug, CameraFollow, CameraShake },
    ...{ Environment, LayerFilters, Light, Occluder, Sun },
    ...{ GuiNode, GuiBox, GuiButton, GuiImage, GuiPie, GuiScroll, GuiText, TouchButton, TouchStick },
    ...{ Gravity, Mailbox, Mixer, RayRequests },
    ...{ bloom, blur, colorGrade, copyFilter, crt, pixelate, vignette },
    ...materials,
  };
  return Object.fromEntries(Object.entries(all).map(([key, value]) => [`gloam.${key}`, value]));
}
