import type { Entity } from '../../../src/ecs/entity.ts';
import { section } from '../../../src/snapshot/section.ts';
import { AnnouncedViews } from '../camera-switch.ts';
import { CameraSnaps } from '../camera-view.ts';

/** What cameras remember of the last frame. Version 1 lacks it. */
export const cameras = section<{ snaps: SnapsByCamera; views: Map<Entity | undefined, number[]> }>({
  save: (world) => ({ snaps: new Map(world.resource(CameraSnaps)), views: world.resource(AnnouncedViews).sizes }),
  restore(world, saved) {
    world.setResource(CameraSnaps, new Map(saved?.snaps));
    world.setResource(AnnouncedViews, { sizes: new Map(saved?.views), inputs: [] });
  },
});

type SnapsByCamera = ReturnType<typeof CameraSnaps.create>;
