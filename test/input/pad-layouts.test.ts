import { GAMEPAD_BUTTONS } from '../../src/input/controls.ts';
import { padRemapper } from '../../src/input/pad-layouts.ts';

function reader() {
  const remap = padRemapper();
  return (axes, ...down) => {
    const buttons = Array.from({ length: 16 }, (_, i) => ({ value: 0, pressed: down.includes(i) }));
    const read = remap({ index: 0, id: 'Pad', axes, buttons });
    return { sticks: read.axes.slice(0, 4), down: GAMEPAD_BUTTONS.filter((_, i) => read.buttons[i]?.value > 0.5) };
  };
}

test('an Xbox pad on Linux has its triggers, d-pad, Start and right stick in their places', () => {
  const read = reader();
  expect(read([0, 0, -1, 0, 0, -1, 0, 0])).toEqual({ sticks: [0, 0, 0, 0], down: [] });
  expect(read([1, 0, -1, 0.5, -1, 1, -1, 1], 0, 7, 10)).toEqual({
    sticks: [1, 0, 0.5, -1],
    down: ['A', 'RightTrigger', 'Start', 'RightStick', 'Down', 'Left'],
  });
});

test('the last two of six axes are a d-pad', () => {
  const read = reader();
  read([0, 0, 0, 0, 0, 0]);
  expect(read([0, 0, 0, 0, 1, -1]).down).toEqual(['Up', 'Right']);
});

test.each([
  [-1, ['Up']],
  [-5 / 7, ['Up', 'Right']],
  [-3 / 7, ['Right']],
  [-1 / 7, ['Down', 'Right']],
  [1 / 7, ['Down']],
  [3 / 7, ['Down', 'Left']],
  [5 / 7, ['Left']],
  [1, ['Up', 'Left']],
  [9 / 7, []],
  [23 / 7, []],
  [0, []],
])('a DirectInput hat at %d is %j', (hat, down) => {
  expect(reader()([0, 0, 0, 0, 0, 0, 0, 0, 0, hat]).down).toEqual(down);
});

test('an axis that rests at its end is no stick until it has left it', () => {
  const read = reader();
  expect([-1, -1, 0, -1].map((y) => read([0, y, 0, 0]).sticks[1])).toEqual([0, 0, 0, -1]);
});
