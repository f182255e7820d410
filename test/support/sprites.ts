import { createImage } from 'gloam';
import { createTestWorld, readDrawList, runSystem } from 'gloam/testing';

export const named = (name, width = 20, height = 10) => createImage(width, height, undefined, name);
export const image = named('plain');

export function drawn(...entities) {
  const world = createTestWorld();
  for (const parts of entities) world.spawn(...parts);
  runSystem(world, 'begin-drawing');
  runSystem(world, 'draw-sprites');
  runSystem(world, 'finish-drawing');
  return readDrawList(world);
}
