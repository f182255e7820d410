import { rigContainerKind, spineTracks } from '../../components/spine/internal/saving.ts';
import { spineAnimator } from '../../components/spine/internal/spine-animator.ts';
import { Spine } from '../../components/spine/spine.ts';
import { linkedAnimators } from '../../components/state/internal/animators.ts';
import { definePlugin } from '../../src/ecs/plugin.ts';
import { spineFormat } from '../../src/render/spine-format.ts';
import { spineAnimations, tickSpineAnimations } from '../../systems/spine/spine-animations.ts';
import { link } from '../linking.ts';
import { pixiPlugin } from '../pixi.ts';
import { pixiFeature } from './pixi.ts';

// Skeletons are drawn as containers.
link(pixiFeature);
link({ name: 'spine-containers', saves: { kinds: [rigContainerKind] } });
linkedAnimators.push(spineAnimator);

/** Loads and animates Spine skeletons, in a browser. Give it to `createGame` among the `plugins`. */
export const spinePlugin = definePlugin({
  name: 'spine',
  systems: [tickSpineAnimations, spineAnimations],
  assetFormats: [spineFormat],
  requires: [pixiPlugin],
  saves: { definitions: { Spine }, sections: { 'spine-tracks': spineTracks } },
});
