import type { Plugin } from '../../src/ecs/plugin.ts';

export const effectPlugins: readonly Plugin[] = [];
