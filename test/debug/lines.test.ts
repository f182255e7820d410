import { drawLine } from 'gloam';
import { createTestWorld, readDrawList, runSystem } from 'gloam/testing';
import { near } from '../support/helpers.ts';

test('draw-lines shows a line for one frame', () => {
  const world = createTestWorld();
  drawLine(world, [0, 0], [0, 30], '#f00');
  runSystem(world, ['begin-drawing', 'draw-lines']);
  expect(readDrawList(world).quads).toEqual([
    near({ tint: '#ff0000', bounds: { left: -0.5, right: 0.5, bottom: 0, top: 30 } }),
  ]);
  runSystem(world, ['begin-drawing', 'draw-lines']);
  expect(readDrawList(world).quads).toEqual([]);
});
