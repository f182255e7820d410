import { clipAnimator } from '../../components/model/internal/clip-animator.ts';
import { foreseeModels } from '../../components/model/internal/forecast.ts';
import { ModelLight } from '../../components/model/model-light.ts';
import { Model, ModelAnimation } from '../../components/model/model.ts';
import { linkedAnimators } from '../../components/state/internal/animators.ts';
import { modelFormat } from '../../src/asset/model-format.ts';
import { definePlugin } from '../../src/ecs/plugin.ts';
import { drawModels } from '../../systems/model/draw-models.ts';
import { modelClips, tickModelClips } from '../../systems/model/model-clips.ts';
import { linkModelCode } from '../model-code.ts';

/** Loads, animates and draws models. Give it to `createGame` among the `plugins`. */
export const modelPlugin = definePlugin({
  name: 'model',
  systems: [tickModelClips, modelClips, drawModels],
  assetFormats: [modelFormat],
  saves: { definitions: { Model, ModelAnimation, ModelLight } },
});

foreseeModels();
linkModelCode();
linkedAnimators.push(clipAnimator);
