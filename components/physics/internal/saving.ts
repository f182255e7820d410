import { section } from '../../../src/snapshot/section.ts';
import { upgradePhysics, type OldPhysics } from './old-physics.ts';
import { restorePhysics } from './restore-physics.ts';
import { savePhysics } from './save-physics.ts';
import { NO_PHYSICS, type SavedPhysics } from './saved-physics.ts';

export const savedPhysics = section<SavedPhysics | OldPhysics>({
  after: ['motion'],
  save: savePhysics,
  // A save from a program that had not loaded physics has none. Any collision objects in it then get their bodies.
  restore: (world, saved = NO_PHYSICS, hasMigrated) =>
    restorePhysics(world, 'link' in saved ? upgradePhysics(saved) : saved, hasMigrated),
});
