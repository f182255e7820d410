import * as definition from '../../components/scene-definition.ts';
import * as ownership from '../../components/scene-ownership.ts';
import * as stack from '../../components/scene-stack.ts';
import * as scenes from '../../components/scenes.ts';
import { sceneFade } from '../../systems/game/scene-fade.ts';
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

export const sceneSystems = link(sceneFade);
