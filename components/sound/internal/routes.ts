import type { Entity } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';

/** The group of each voice that the device is to play. It is worked out anew on every frame. */
export const SoundRoutes = /* @__PURE__ */ defineLocal('SoundRoutes', () => new Map<Entity, string>());
