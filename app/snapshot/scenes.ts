import { SceneStack } from '../../components/scenes.ts';
import { section } from './section.ts';

export const scenes = section({
  save(world, { keepsClosures, knows, refuse }) {
    const { entries, paths, loading, fade } = world.resource(SceneStack);
    if (loading) refuse(`The change to ${loading.name}, which is under way`);
    const saved = entries.flatMap(({ cleanUps, ...entry }) => {
      const { scene } = entry;
      // A function keeps the scene itself, which would otherwise be taken for plain data.
      if (keepsClosures) return { ...entry, scene: () => scene, cleanUps };
      if (cleanUps.length > 0) refuse(`What ${scene.name} gave to on and onLeave`);
      if (!knows(scene)) refuse(`The ${scene.name}, which is not among the definitions`);
      return knows(scene) ? { ...entry, cleanUps: [] } : [];
    });
    return { entries: saved, paths, fade: { opacity: fade.opacity, speed: -Math.abs(fade.speed), color: fade.color } };
  },
  leave(world, saved) {
    const kept = saved.entries.flatMap(({ cleanUps }) => cleanUps);
    const cleanUps = world.resource(SceneStack).entries.flatMap((entry) => entry.cleanUps);
    for (const cleanUp of cleanUps.reverse()) if (!kept.includes(cleanUp)) cleanUp();
  },
  restore(world, { entries, paths, fade }) {
    const stack = world.resource(SceneStack);
    const restored = entries.map(({ scene, ...rest }) => ({
      ...rest,
      scene: typeof scene === 'function' ? scene() : scene,
    }));
    stack.entries.splice(0, Infinity, ...restored);
    for (const path of paths) stack.paths.add(path);
    Object.assign(stack.fade, fade);
  },
});
