import { bounce } from './bounce/run.ts';
import { churn, horde, lights, particles, pixelArt, spriteScene, tilemap } from './browser-scenes.ts';
import { entities } from './entities.ts';
import { growth } from './growth.ts';
import { gui } from './gui.ts';
import { writeManual } from './manual.ts';
import { ordinary } from './ordinary.ts';
import { paths } from './paths.ts';
import { physicsQuality } from './physics/quality.ts';
import { physicsCharacters, physicsJoints, physicsPile, physicsTall, physicsWide } from './physics/speed.ts';
import { toJson, type Result } from './report.ts';
import { size } from './size.ts';

const SCENES: Record<string, (name: string) => Result | Promise<Result>> = {
  'pixel-art': pixelArt,
  sprites: spriteScene,
  'sprites-sorted': spriteScene,
  flipbooks: spriteScene,
  world: spriteScene,
  particles,
  churn,
  horde,
  tilemap,
  lights,
  'physics-wide': physicsWide,
  'physics-tall': physicsTall,
  'physics-pile': physicsPile,
  'physics-joints': physicsJoints,
  'physics-characters': physicsCharacters,
  'physics-quality': physicsQuality,
  paths,
  bounce,
  size,
  growth,
  gui,
  ordinary,
  entities,
};

const names = Object.keys(SCENES);
const FLAGS = ['--write', '--short'];
const words = process.argv.slice(2);
const asked = words.filter((word) => !FLAGS.includes(word));
const unknown = asked.find((name) => !names.includes(name));
if (unknown) {
  console.error(`There is no scene or flag "${unknown}". Choose from ${[...names, ...FLAGS].join(', ')}.`);
  process.exit(2);
}
if (FLAGS.every((flag) => words.includes(flag))) {
  console.error('A short run leaves out some peers, so its figures cannot be written to the manual.');
  process.exit(2);
}
const results: Result[] = [];
for (const name of asked.length > 0 ? asked : names) {
  results.push(await SCENES[name](name));
  console.log(toJson(results.at(-1)));
  // After each scene, so that a later one that fails loses nothing.
  if (words.includes('--write')) await writeManual(results, asked.length > 0 || results.length < names.length);
}
