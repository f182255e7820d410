import type { Plugin } from '../../src/ecs/plugin.ts';

export const guiPlugins: readonly Plugin[] = [];
