import { defaultPlugins } from 'gloam';
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { linkedSystems } from '../../app/linking.ts';

const linksOf = (file, keyword) =>
  [...readFileSync(file, 'utf8').matchAll(new RegExp(`^${keyword} (?!type)(?:[^;]*? from )?'(\\.[^']+)'`, 'gm'))].map(
    ([, path]) => posix.join(posix.dirname(file), path),
  );

const FEATURES = readdirSync('app/features').map((name) => `app/features/${name}`);
const exportedBy = (feature) =>
  [...readFileSync(feature, 'utf8').matchAll(/^import \* as \w+ from '([^']+)'/gm)].map(([, path]) =>
    posix.join('app/features', path),
  );
const featureOf = new Map(FEATURES.flatMap((feature) => exportedBy(feature).map((file) => [file, feature])));

/** Imports that make none of a feature's components. */
const ONLY_READ = {
  'app/plugins.ts': ['sound'],
  'app/swap-assets.ts': ['flipbook'],
  'components/camera.ts': ['environment'],
  'components/gui-nodes.ts': ['label'],
  'components/gui-space.ts': ['gui-theme'],
  'components/gui-state.ts': ['scene-ownership'],
  'components/pipeline.ts': ['environment', 'sun'],
  'systems/camera/camera-snap.ts': ['camera-follow'],
  'systems/camera/draw-cameras.ts': ['camera-bounds', 'camera-follow'],
  'systems/sprites/draw-sprites.ts': ['flipbook'],
  'systems/shared/blockers.ts': ['collision-object'],
  // It makes static bodies, which nothing notices until a game uses physics itself.
  'systems/tilemap/tilemap-colliders.ts': ['collision-object', 'scene-ownership'],
};

function reach(file, found = new Set()) {
  if (found.has(file)) return found;
  found.add(file);
  for (const next of linksOf(file, '(?:import|export)'))
    if (!ONLY_READ[file]?.includes(posix.basename(next, '.ts'))) reach(next, found);
  return found;
}

test('each linked system has a place among the defaults, with its own phase and order', () => {
  const order = ({ name, phase, before, after, place }) => ({ name, phase, before, after, place });
  const defaults = defaultPlugins.flatMap(({ systems }) => systems);
  const waiting = [...readFileSync('app/plugins.ts', 'utf8').matchAll(/whenLinked\('([^']+)'/g)].map(
    ([, name]) => name,
  );
  expect([...linkedSystems.keys()].sort()).toEqual(waiting.sort());
  for (const system of linkedSystems.values())
    expect(order(defaults.find(({ name }) => name === system.name))).toEqual(order(system));
});

test("whatever can make a feature's components links that feature's systems", () => {
  const entries = ['browser', 'inspector', 'models', 'pixi', 'saves', 'spine', 'storybook'].map(
    (name) => `app/${name}.ts`,
  );
  const unlinked = [...linksOf('app/index.ts', 'export'), ...entries].flatMap((start) => {
    const files = reach(start);
    return [...files]
      .filter((file) => featureOf.has(file) && !files.has(featureOf.get(file)))
      .map((file) => `${start}: ${file}`);
  });
  expect([featureOf.size > 20, unlinked]).toEqual([true, []]);
});
