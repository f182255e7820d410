import type { World } from './world.ts';

/** Runs an action now, or if the world is busy, as soon as the frame or the hook that is running has ended. */
export function betweenFrames<T>(world: World, action: () => T): Promise<T> {
  return new Promise((resolve, reject) => {
    if (!world.isBusy) return resolve(action());
    let isDone = false;
    const act = (): void => {
      if (isDone) return;
      isDone = true;
      stopWatching();
      try {
        resolve(action());
      } catch (error) {
        reject(error);
      }
    };
    // In a plain loop of ticks, promises would not run until the last frame.
    const stopWatching = world.watch({ frameEnded: act });
    void Promise.resolve().then(act);
  });
}
