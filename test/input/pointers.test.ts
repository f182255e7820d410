import { createGame, GuiButton, GuiClicked, GuiNode, replay, startRecording, TouchButton } from 'gloam';
import { recordEvents } from 'gloam/testing';

function setUp(...parts) {
  const game = createGame({ width: 200, height: 100 });
  if (parts.length > 0) game.world.spawn(GuiNode({ width: 40, height: 40, alignX: 0, alignY: 0 }), ...parts);
  game.tick();
  const { input } = game;
  return { game, input, touch: (id, x, y, buttons = 1) => input.send({ kind: 'pointer', id, x, y, buttons }) };
}

test('a tap beside a resting finger is pressed and released, where it was made', () => {
  const { game, input, touch } = setUp();
  touch(1, 20, 80);
  game.tick();
  touch(2, 170, 20);
  touch(2, 170, 20, 0);
  touch(1, 21, 80);
  game.tick();
  const asked = Object.fromEntries(['pressed', 'released', 'held'].map((ask) => [ask, input[ask]('MouseLeft')]));
  expect({ ...asked, at: input.pointer }).toEqual({ pressed: true, released: true, held: true, at: [170, 20] });
  touch(1, 22, 80);
  game.tick();
  expect({ pressed: input.pressed('MouseLeft'), at: input.pointer }).toEqual({ pressed: false, at: [22, 80] });
});

test('a finger on the GUI never moves the pointer', () => {
  const { input, touch } = setUp(TouchButton());
  input.movePointer(170, 20);
  touch(1, 10, 10);
  touch(1, 90, 90);
  touch(1, 90, 90, 0);
  expect(input.pointer).toEqual([170, 20]);
});

test('a cancelled pointer lets go of the world and of an on-screen button, and leaves the others down', () => {
  const { game, input, touch } = setUp(TouchButton());
  touch(1, 10, 10);
  touch(2, 100, 50);
  touch(3, 150, 50);
  game.tick();
  for (const id of [1, 2]) input.send({ kind: 'cancel', id });
  game.tick();
  expect({ button: input.held('TouchButton'), touches: input.touches }).toEqual({
    button: false,
    touches: [[150, 50]],
  });
});

test('a cancelled press clicks nothing, in a replay too', async () => {
  const [first, second] = [setUp(GuiButton()), setUp(GuiButton())];
  const clicks = [first, second].map(({ game }) => recordEvents(game.world, GuiClicked));
  const recording = startRecording(first.game);
  first.touch(1, 10, 10);
  first.input.send({ kind: 'cancel', id: 1 });
  first.touch(1, 10, 10, 0);
  first.game.tick();
  await replay(second.game, recording.stop());
  expect(clicks).toEqual([[], []]);
});
