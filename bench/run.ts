import { lights, sprites, tilemap } from './browser-scenes.ts';
import { physicsPile, physicsTall, physicsWide } from './physics-scenes.ts';
import { toJson, type Result } from './report.ts';

const SCENES = new Map<string, () => Result | Promise<Result>>([
  ['sprites', sprites],
  ['tilemap', tilemap],
  ['lights', lights],
  ['physics-wide', physicsWide],
  ['physics-tall', physicsTall],
  ['physics-pile', physicsPile],
]);

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !SCENES.has(name));
if (unknown) {
  console.error(`There is no scene "${unknown}". Choose from ${[...SCENES.keys()].join(', ')}.`);
  process.exit(2);
}
for (const [name, run] of SCENES) if (asked.length === 0 || asked.includes(name)) console.log(toJson(await run()));
