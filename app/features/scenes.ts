import * as scenes from '../../components/scenes.ts';
import { sceneFade } from '../../systems/game/scene-fade.ts';
import { link } from '../linking.ts';

export import currentScene = scenes.currentScene;
export import defineScene = scenes.defineScene;
export import Persistent = scenes.Persistent;
export import popScene = scenes.popScene;
export import pushScene = scenes.pushScene;
export import SceneChanged = scenes.SceneChanged;
export import SceneLoading = scenes.SceneLoading;
export import switchScene = scenes.switchScene;

export const sceneSystems = link(sceneFade);
