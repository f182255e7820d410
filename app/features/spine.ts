import { Spine } from '../../components/spine/spine.ts';
import { definePlugin } from '../../src/ecs/plugin.ts';
import { spineFormat } from '../../src/render/spine-format.ts';
import { spineAnimations } from '../../systems/spine/spine-animations.ts';
import { link } from '../linking.ts';
import { pixiPlugin } from '../pixi.ts';
import { pixiFeature } from './pixi.ts';

// Skeletons are drawn as containers.
link(pixiFeature);

/** Loads and animates Spine skeletons, in a browser. Give it to `createGame` among the `plugins`. */
export const spinePlugin = definePlugin({
  name: 'spine',
  systems: [spineAnimations],
  assetFormats: [spineFormat],
  requires: [pixiPlugin],
  saves: { definitions: { Spine } },
});
