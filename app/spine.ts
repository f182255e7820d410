import { Spine } from '../components/spine.ts';
import { definePlugin } from '../src/ecs/plugin.ts';
import { spineFormat } from '../src/render/spine-format.ts';
import { spineAnimations } from '../systems/spine/spine-animations.ts';
import { containerSystems } from './features/containers.ts';
import { link } from './linking.ts';
import { pixiPlugin } from './pixi.ts';

export { playSpine, Spine, SpineDone, SpineEvent, stopSpine } from '../components/spine.ts';
export { SpineSkeleton, type SpinePlayOptions } from '../src/draw/skeleton.ts';

link(...containerSystems);

/** Loads and animates Spine skeletons, in a browser. Give it to `createGame` among the `plugins`. */
export const spinePlugin = definePlugin({
  name: 'spine',
  systems: [spineAnimations],
  assetFormats: [spineFormat],
  setup(world) {
    pixiPlugin.setup?.(world);
    // A snapshot finds components by name among those that the world knows.
    world.register(Spine);
  },
});
