import { section } from '../../../src/snapshot/section.ts';
import { NO_SCENES, scenes, type SavedScenes } from './saving.ts';

/** The scenes' section, less the scenes that a migration has removed. What they owned goes to the scene under them. */
export const remainingScenes = section<SavedScenes>({
  ...scenes,
  restore(world, saved = NO_SCENES, hasMigrated) {
    const entries: SavedScenes['entries'][number][] = [];
    const newDepths = [0];
    // The pause from before the removed scenes, which whatever is above them now goes back to.
    let before: boolean | undefined;
    for (const entry of saved.entries) {
      if (entry.scene) {
        entries.push({ ...entry, wasPaused: before ?? entry.wasPaused });
        before = undefined;
      } else before ??= entry.wasPaused;
      newDepths.push(entries.length);
    }
    world.time.paused = before ?? world.time.paused;
    const depths = saved.depths?.map((depth) => newDepths[depth] ?? depth);
    scenes.restore(world, { ...saved, entries, depths }, hasMigrated);
  },
});
