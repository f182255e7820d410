import { defineLocal } from '../src/ecs/resource.ts';
import { AssetStore } from '../src/loading/asset-store.ts';
import { defaultFileSource } from '../src/loading/file-source.ts';

/** The game's assets, for systems: the same as `game.assets`. */
export const Assets = defineLocal('Assets', () => new AssetStore(defaultFileSource('')));
