import { remainingScenes } from '../../components/scene/internal/removed-scenes.ts';
import * as definition from '../../components/scene/scene-definition.ts';
import * as ownership from '../../components/scene/scene-ownership.ts';
import * as stack from '../../components/scene/scene-stack.ts';
import * as scenes from '../../components/scene/scenes.ts';
import { sceneFade } from '../../systems/scene/scene-fade.ts';
import { link } from '../linking.ts';

export import currentScene = stack.currentScene;
export import defineScene = definition.defineScene;
export import moveToScene = ownership.moveToScene;
export import Persistent = ownership.Persistent;
export import popScene = scenes.popScene;
export import pushScene = scenes.pushScene;
export import SceneChanged = stack.SceneChanged;
export import SceneLoading = stack.SceneLoading;
export import sceneOf = ownership.sceneOf;
export import switchScene = scenes.switchScene;

export const sceneFeature = link({
  name: 'scene',
  systems: [sceneFade],
  saves: { definitions: { Persistent }, sections: { scenes: remainingScenes } },
});
