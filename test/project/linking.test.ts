import * as gloam from 'gloam';
import { defaultPlugins } from 'gloam';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { allFeatures } from '../../app/features/all.ts';
import { linkedFeatures } from '../../app/linking.ts';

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

/** The list of all, and the features that a game adds among its plugins. */
const NOT_LINKED = ['all', 'bounce', 'matter', 'model', 'net', 'spine'];

/** Imports that make none of a feature's components. */
const ONLY_READ = {
  'app/features/tilemap.ts': ['collision-object'],
  'app/replay.ts': ['device', 'scene-changes'],
  'app/saves/merge.ts': ['tween'],
  'app/saves/settings.ts': ['sound'],
  'app/snapshot/assets.ts': ['scene-assets'],
  'app/snapshot/replace-world.ts': ['scene-stack'],
  'app/snapshot/resources.ts': ['messages'],
  'app/snapshot/vocabulary.ts': ['scene-stack'],
  'components/camera/camera-view.ts': ['camera-shake'],
  'components/tilemap/internal/saving.ts': ['scene-ownership'],
  'app/swap-assets.ts': ['flipbook'],
  'components/camera/camera.ts': ['environment'],
  'components/text/measuring.ts': ['label', 'rich-text'],
  'components/text/internal/label-links.ts': ['scene-ownership'],
  'components/crowd/internal/kinds.ts': ['tilemap'],
  'components/path/internal/navigators.ts': ['tilemap'],
  'components/gui/gui-space.ts': ['gui-theme'],
  'components/widget/modal.ts': ['scene-ownership'],
  'components/gui/gui-state.ts': ['scene-ownership'],
  'components/gui/internal/gui-trees.ts': ['scene-ownership', 'scene-stack'],
  'components/gui/internal/made-rows.ts': ['scene-ownership'],
  'components/pointer/internal/target-picking.ts': ['scene-ownership'],
  // It draws its rays only in a world that has a PhysicsDebug.
  'components/physics/physics-queries.ts': ['debug-lines', 'physics-debug'],
  'systems/matter/draw-constraints.ts': ['debug-lines', 'physics-debug'],
  'components/pass/pipeline.ts': ['environment', 'sun'],
  'systems/debug/draw-cameras.ts': ['camera-bounds', 'camera-follow'],
  'components/lighting/internal/blockers.ts': ['collision-object'],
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
  const byName = (a, b) => a.name.localeCompare(b.name);
  const listed = (plugins) => plugins.flatMap(({ systems = [] }) => systems.map(order)).sort(byName);
  expect(listed(allFeatures)).toEqual(listed(defaultPlugins));
});

test('each manifest is named as its file is, and is among all features', () => {
  const names = FEATURES.map((path) => posix.basename(path, '.ts')).filter((name) => !NOT_LINKED.includes(name));
  expect(allFeatures.map(({ name }) => name).sort()).toEqual(names.sort());
  expect([...linkedFeatures.keys()].sort()).toEqual(names.sort());
});

test('every exported component is saved by the name that its manifest gives it', () => {
  const saved = allFeatures.flatMap(({ saves }) => Object.values(saves?.definitions ?? {}));
  const components = Object.values(gloam).filter((value) => value.fields && value.options);
  expect(components.filter((component) => !saved.includes(component)).map(({ name }) => name)).toEqual([]);
});

test("a feature's components and systems lie in folders of its name", () => {
  const strays = ['components', 'systems'].flatMap((floor) =>
    readdirSync(floor, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? [] : entry.name)),
  );
  const unmatched = readdirSync('systems').filter(
    (name) => !existsSync(`components/${name}`) || !existsSync(`app/features/${name}.ts`),
  );
  expect({ strays, unmatched }).toEqual({ strays: [], unmatched: [] });
});

test("whatever can make a feature's components links that feature's systems", () => {
  const entries = ['bounce', 'browser', 'inspector', 'matter', 'models', 'pixi', 'saves', 'spine', 'storybook'].map(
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
