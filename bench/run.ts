import { churn, lights, particles, pixelArt, spriteScene, tilemap } from './browser-scenes.ts';
import { growth } from './growth.ts';
import { ordinary } from './ordinary.ts';
import { physicsQuality } from './physics/quality.ts';
import { physicsCharacters, physicsJoints, physicsPile, physicsTall, physicsWide } from './physics/speed.ts';
import { toJson, type Result } from './report.ts';
import { size } from './size.ts';
import { manualTables } from './tables.ts';

const SCENES: Record<string, (name: string) => Result | Promise<Result>> = {
  'pixel-art': pixelArt,
  sprites: spriteScene,
  'sprites-sorted': spriteScene,
  flipbooks: spriteScene,
  world: spriteScene,
  particles,
  churn,
  tilemap,
  lights,
  'physics-wide': physicsWide,
  'physics-tall': physicsTall,
  'physics-pile': physicsPile,
  'physics-joints': physicsJoints,
  'physics-characters': physicsCharacters,
  'physics-quality': physicsQuality,
  size,
  growth,
  ordinary,
};

const names = Object.keys(SCENES);
const asked = process.argv.slice(2).filter((word) => word !== '--short');
const unknown = asked.find((name) => !names.includes(name));
if (unknown) {
  console.error(`There is no scene "${unknown}". Choose from ${names.join(', ')}.`);
  process.exit(2);
}
const results: Result[] = [];
for (const name of asked.length > 0 ? asked : names) {
  results.push(await SCENES[name](name));
  console.log(toJson(results.at(-1)));
}
if (asked.length === 0) console.log(manualTables(results));
