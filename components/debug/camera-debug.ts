import { defineComponent, type Component } from '../../src/ecs/component.ts';
import { Camera } from '../camera/camera.ts';

/** Draws a camera's name, view, bounds, dead zone and targets as lines over the picture. */
export const CameraDebug: Component<Record<never, never>> = defineComponent('CameraDebug', {}, { requires: [Camera] });
