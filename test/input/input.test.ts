import { Camera, createGame, Input, Transform } from 'gloam';
import { createTestWorld, runSystem } from 'gloam/testing';
import { gloamError } from '../support/helpers.ts';

function counting() {
  const counts = { fixed: [0, 0, 0], update: [0, 0, 0] };
  const systems = Object.keys(counts).map((phase) => ({
    name: phase,
    phase,
    run: (world) =>
      ['pressed', 'held', 'released'].forEach(
        (ask, i) => (counts[phase][i] += Number(world.resource(Input)[ask]('KeyA', 'Space'))),
      ),
  }));
  return { counts, game: createGame({ systems }) };
}

test('frame-input: a press lasts one frame, and key repeat does not renew it', () => {
  const world = createTestWorld();
  const input = world.resource(Input);
  const states = [];
  for (const act of [() => input.press('KeyA'), () => input.press('KeyA'), () => input.releaseAll(), () => {}]) {
    act();
    runSystem(world, 'frame-input');
    states.push([input.pressed('KeyA'), input.held('KeyA'), input.released('KeyA')].map(Number).join(''));
  }
  expect(states).toEqual(['110', '010', '001', '000']);
});

test('tick-input: a press lasts one tick', () => {
  const world = createTestWorld();
  const seen = [];
  world.resource(Input).press('KeyA');
  runSystem(
    world,
    ['tick-input', { name: 'look', phase: 'fixed', run: () => seen.push(world.resource(Input).pressed('KeyA')) }],
    2,
  );
  expect(seen).toEqual([true, false]);
});

test.each([240, 60, 20])('at %i Hz, a tap between two frames is seen exactly once in each phase', (rate) => {
  const { counts, game } = counting();
  game.input.press('Space');
  game.input.release('Space');
  for (let i = 0; i < 12; i++) game.step(1 / rate);
  expect(counts).toEqual({ fixed: [1, 1, 1], update: [1, 1, 1] });
});

test('a tap during a pause does not reach the ticks afterwards', () => {
  const { counts, game } = counting();
  game.world.time.paused = true;
  game.input.press('Space');
  game.input.release('Space');
  game.step(1 / 60);
  game.world.time.paused = false;
  game.step(1 / 60);
  expect([counts.update[0], counts.fixed[0]]).toEqual([1, 0]);
});

test('the pointer is known on the screen and in the world', () => {
  const game = createGame({ width: 200, height: 100 });
  game.world.spawn(Camera({ zoom: 2 }), Transform({ x: 1000 }));
  game.input.movePointer(0, 0);
  expect([game.input.pointer, game.input.pointerInWorld]).toEqual([
    [0, 0],
    [950, 25],
  ]);
});

describe('actions', () => {
  const setUp = () => {
    const game = createGame();
    game.input.bind({
      jump: ['Space', 'GamepadA'],
      run: { negative: ['KeyA', 'GamepadLeftStickLeft'], positive: ['KeyD'] },
    });
    return { input: game.input, after: (act) => [act(), game.tick(), game.input].at(-1) };
  };

  test('stand for any of their controls, and can be rebound and saved', () => {
    const { input, after } = setUp();
    expect(after(() => input.press('GamepadA')).pressed('jump')).toBe(true);
    expect([after(() => input.release('jump')).released('jump'), input.held('jump')]).toEqual([true, false]);
    const [control] = after(() => input.press('KeyJ')).pressedControls;
    input.bind({ jump: [control] });
    const other = createGame().input;
    other.bind(JSON.parse(JSON.stringify(input.bindings)));
    expect([input.held('jump'), other.bindings.jump, other.bindings.run.positive]).toEqual([true, ['KeyJ'], ['KeyD']]);
  });

  test('an axis is analogue, and its two sides cancel', () => {
    const { input, after } = setUp();
    expect([after(() => input.press('GamepadLeftStickLeft', 0.25)).axis('run'), input.held('run')]).toEqual([
      -0.25,
      false,
    ]);
    expect(after(() => input.press('run', 1)).axis('run')).toBe(0.75);
    expect(after(() => input.releaseAll()).axis('run')).toBe(0);
  });

  test('mistakes are named, and a refused binding changes nothing', () => {
    const { input } = setUp();
    expect(() => input.held('jmup')).toThrow('Did you mean "jump"');
    expect(() => input.bind({ jump: ['KeyX'], fire: 'Space' })).toThrow('"fire" needs controls');
    expect(() => input.bind({ Fire: [] })).toThrow('small letter');
    expect(() => input.movePointer(NaN, 0)).toThrow("input's x");
    expect(input.bindings.jump).toEqual(['Space', 'GamepadA']);
  });

  test('drag, pinch and the wheel add up over a frame, and are seen once', () => {
    const { input, after } = setUp();
    const touch = (id, x, y, buttons = 1) => input.send({ kind: 'pointer', id, x, y, buttons });
    after(() => [touch(1, 100, 100), touch(1, 104, 100), touch(1, 110, 95)]);
    expect([input.drag, input.pinch, input.held('MouseLeft')]).toEqual([[10, -5], 1, true]);
    after(() => [touch(2, 130, 95), touch(2, 150, 95), touch(1, 90, 95), input.send({ kind: 'wheel', amount: -2 })]);
    expect([input.drag, input.pinch, input.touches.length, input.wheel, input.pressed('WheelUp')]).toEqual([
      [0, 0],
      3,
      2,
      -2,
      true,
    ]);
    after(() => touch(1, 90, 95, 0));
    expect([input.pinch, input.wheel, input.held('MouseLeft'), input.held('WheelUp')]).toEqual([1, 0, true, false]);
  });
});

test.each([
  ['R', '"KeyR"'],
  ['Left', '"ArrowLeft"'],
  ['Spacebar', '"Space"'],
  ['space', '"Space"'],
  ['GamepadStrat', '"GamepadStart"'],
  ['Fire', 'start with "Touch"'],
])('the control %s is refused, with a hint', (name, hint) => {
  expect(() => createGame().input.pressed(name)).toThrow(gloamError('unknown-name', hint));
});
