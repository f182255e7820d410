import { Camera, createGame, Input, Transform } from 'gloam';
import { createTestWorld, runSystem } from 'gloam/testing';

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
