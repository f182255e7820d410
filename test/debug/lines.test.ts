import { Camera, createGame, drawLine, drawScreenText, drawText, GuiText, Transform, worldToScreen } from 'gloam';
import { createTestWorld, readDrawList, runSystem } from 'gloam/testing';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { quadShape } from '../../src/draw/quad-corners.ts';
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

describe.each([
  ['orthographic', 300, {}],
  ['perspective', 300, {}],
  ['perspective', 0, { y: -300, z: 40, rotationX: Math.PI / 2 }],
])('under a tilted %s camera at a distance of %i', (projection, distance, place) => {
  /** The middle of each end of the first quad on the screen, and its width there. */
  function onScreen(draw) {
    const game = createGame({ width: 200, height: 100 });
    const { world } = game;
    world.spawn(Camera({ projection, distance, fieldOfView: 0.6 }), Transform({ x: 5, rotationX: 1, ...place }));
    draw(world);
    game.tick();
    const [{ quads, view }] = world.resource(FrameDrawing).lists;
    const { origin, across, up } = quadShape(quads, 0, view);
    const at = (u, v) =>
      worldToScreen(
        world,
        [view.x, view.y, 0].map((base, i) => base + origin[i] + across[i] * u + up[i] * v),
      );
    const width = Math.hypot(at(0, 1)[0] - at(0, 0)[0], at(0, 1)[1] - at(0, 0)[1]);
    return { world, from: at(0, 0.5), to: at(1, 0.5), width };
  }

  test('a line in space joins its ends, one pixel wide', () => {
    const { world, ...line } = onScreen((world) => drawLine(world, [-20, -30, 5], [30, 40, 25]));
    expect(line).toEqual(
      near({ from: worldToScreen(world, [-20, -30, 5]), to: worldToScreen(world, [30, 40, 25]), width: 1 }, 1),
    );
  });

  test('a line that passes behind the eye keeps its direction', () => {
    const { world, from, to } = onScreen((world) => drawLine(world, [20, 0, 10], [20, -1e6, 10]));
    const [x, y] = worldToScreen(world, [20, -10, 10]);
    expect(Math.atan2(to[1] - from[1], to[0] - from[0])).toBeCloseTo(Math.atan2(y - from[1], x - from[0]));
  });

  test('text has its own size at any height', () => {
    const widths = [0, 30].map((z) => onScreen((world) => drawText(world, 'I', [0, 0, z])).width);
    expect(widths[1]).toBeCloseTo(widths[0], 1);
  });
});

test('draw-screen-text writes at a screen point for one frame, whatever the camera does', () => {
  const world = createTestWorld();
  world.spawn(Camera({ zoom: 3 }), Transform({ x: 500, rotationX: 1 }));
  const drawn = () => runSystem(world, ['begin-drawing', 'draw-screen-text']) ?? readDrawList(world, 'overlay').quads;
  drawScreenText(world, 'I', [30, 20], '#f00');
  expect(drawn().at(-1)).toEqual(near({ x: 30, y: -20, tint: '#ff0000' }));
  expect(drawn()).toEqual([]);
});

test('screen text from a tick lasts until the next tick, over the GUI', () => {
  const write = (world) => world.time.tick === 1 && drawScreenText(world, 'I', [0, 0], '#f00');
  const game = createGame({ systems: [{ name: 'write', phase: 'fixed', run: write }] });
  game.world.spawn(GuiText({ text: 'Hello', color: '#00f' }));
  const topTints = [1, 0.5, 0.5].map(
    (ticks) => game.step(ticks / 60) ?? readDrawList(game.world, 'overlay').quads.at(-1).tint,
  );
  expect(topTints).toEqual(['#ff0000', '#ff0000', '#0000ff']);
});
