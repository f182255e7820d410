import * as G from 'gloam';
import { recordDeviceRequests, recordEvents } from 'gloam/testing';
import { gloamError } from '../support/helpers.ts';

function setUp(...systems) {
  const game = G.createGame({ width: 200, height: 100, systems });
  return { game, world: game.world, device: game.world.resource(G.Device) };
}

const plug = (number, isConnected = true) => ({ kind: 'gamepad', number, name: `Pad ${number}`, isConnected });

describe('typing and motion', () => {
  function reading() {
    const seen = { fixed: { text: '', x: 0 }, update: { text: '', x: 0 } };
    const systems = Object.entries(seen).map(([phase, own]) => ({
      name: phase,
      phase,
      run(world) {
        own.text += world.resource(G.Device).typed;
        own.x += world.resource(G.Device).motion[0];
      },
    }));
    const parts = setUp(...systems);
    for (const text of ['h', 'i']) parts.device.send({ kind: 'text', text });
    for (const x of [5, -2]) parts.device.send({ kind: 'motion', x, y: 0 });
    return { ...parts, seen };
  }

  test.each([240, 60, 20])('at %i Hz, are seen exactly once in each phase', (rate) => {
    const { game, seen } = reading();
    for (let i = 0; i < 12; i++) game.step(1 / rate);
    expect(seen).toEqual({ fixed: { text: 'hi', x: 3 }, update: { text: 'hi', x: 3 } });
  });

  test('during a pause, do not reach the ticks afterwards', () => {
    const { game, world, seen } = reading();
    for (world.time.paused of [true, false]) game.step(1 / 60);
    expect(seen).toEqual({ fixed: { text: '', x: 0 }, update: { text: 'hi', x: 3 } });
  });

  test('an edit erases whole characters, in order', () => {
    const { game, device } = setUp();
    device.send({ kind: 'text', text: '\b\bxy\bz' });
    game.tick();
    expect({ edited: device.edit('ab😀'), typed: device.typed }).toEqual({ edited: 'axz', typed: 'xz' });
  });
});

test("labels are a US keyboard's until the layout is known", () => {
  const { game, device } = setUp();
  game.input.bind({ up: ['KeyW', 'ArrowUp'], none: [] });
  const names = [
    'up',
    'none',
    'Digit1',
    'Slash',
    'ShiftLeft',
    'ArrowUp',
    'PageUp',
    'F11',
    'MouseLeft',
    'Gamepad2LeftBumper',
  ];
  expect(names.map((name) => device.labelOf(name)).join()).toBe(
    'W,,1,/,Left Shift,Up,Page Up,F11,Left Mouse,Left Bumper',
  );
  device.send({ kind: 'labels', labels: { KeyW: 'Z' } });
  expect(device.labelOf('up')).toBe('Z');
});

test('gamepads are listed by number, and each comes and goes once', () => {
  const { world, device } = setUp();
  const [came, went] = [G.GamepadConnected, G.GamepadDisconnected].map((type) => recordEvents(world, type));
  for (const input of [plug(3), plug(1), plug(1), plug(2), plug(2, false), plug(4, false)]) device.send(input);
  const numbers = (pads) => pads.map(({ number }) => number);
  expect({ came: numbers(came), went, listed: numbers(device.gamepads) }).toEqual({
    came: [3, 1, 2],
    went: [{ number: 2, name: 'Pad 2' }],
    listed: [1, 3],
  });
});

test('a change of status is told at once, with only what changed', () => {
  const { world, device } = setUp();
  const changes = recordEvents(world, G.DeviceChanged);
  for (let i = 0; i < 2; i++) device.send({ kind: 'status', isHidden: true, isFullscreen: false });
  expect({ changes, isHidden: device.isHidden }).toEqual({ changes: [{ isHidden: true }], isHidden: true });
});

test('requests are recorded, and with no page none is granted', () => {
  const { world, device } = setUp();
  const requests = recordDeviceRequests(world);
  device.rumble({ strong: 0.5, gamepad: 2 });
  device.setFullscreen(true);
  expect({ requests, isFullscreen: device.isFullscreen }).toEqual({
    requests: [
      { kind: 'rumble', duration: 0.2, strong: 0.5, weak: 0.5, gamepad: 2 },
      { kind: 'fullscreen', isOn: true },
    ],
    isFullscreen: false,
  });
});

test.each([
  [(device) => device.rumble({ duration: 200 }), 'at most 5'],
  [(device) => device.rumble({ gamepad: 0 }), 'from 1'],
  [(device) => device.setFullscreen(), 'true or false'],
  [(device) => device.send({ kind: 'typed', text: 'a' }), 'cannot be "typed"'],
  [(device) => device.send({ kind: 'status', hidden: true }), '"isHidden"'],
])('a slip is named: %s', (slip, hint) => {
  expect(() => slip(setUp().device)).toThrow(gloamError('invalid-argument', hint));
});

test('the GUI takes no click from a locked mouse', () => {
  const { game, world, device } = setUp();
  const button = world.spawn(G.GuiButton());
  game.input.movePointer(50, 50);
  game.tick();
  device.send({ kind: 'status', isPointerLocked: true });
  game.input.press('MouseLeft');
  game.tick();
  expect({ ...G.guiStateOf(world, button), held: game.input.held('MouseLeft') }).toMatchObject({
    hovered: false,
    pressed: false,
    held: true,
  });
});

test('a node with safeArea keeps clear of the insets, once, and no other does', () => {
  const { game, world } = setUp();
  world.resource(G.Screen).safeArea = [30, 10, 20, 5];
  const backdrop = world.spawn(G.GuiNode());
  const safe = world.spawn(G.GuiNode({ safeArea: true }), G.Transform({ parent: backdrop }));
  const inner = world.spawn(G.GuiNode({ safeArea: true }), G.Transform({ parent: safe }));
  const camera = world.spawn(G.Camera({ viewport: { x: 0.5, y: 0, width: 0.5, height: 1 } }));
  const half = world.spawn(G.GuiNode({ safeArea: true, camera }));
  game.tick();
  expect([backdrop, safe, inner, half].map((node) => G.guiStateOf(world, node).rectangle)).toEqual([
    { x: 0, y: 0, width: 200, height: 100 },
    { x: 30, y: 10, width: 150, height: 85 },
    { x: 30, y: 10, width: 150, height: 85 },
    { x: 100, y: 10, width: 80, height: 85 },
  ]);
});

test('a replay shows a system all that the device did, and how it stood at the start', async () => {
  function watching() {
    const log = [];
    const run = (world) => {
      const { typed, motion, gamepads, isFullscreen } = world.resource(G.Device);
      const { safeArea } = world.resource(G.Screen);
      const label = world.resource(G.Device).labelOf('KeyW');
      log.push({ typed, motion, gamepads, isFullscreen, safeArea, label, came: world.read(G.GamepadConnected) });
    };
    return { ...setUp({ name: 'watch', phase: 'fixed', run }), log };
  }
  const [played, replayed] = [watching(), watching()];
  const { game, world, device } = played;
  for (const input of [plug(1), { kind: 'labels', labels: { KeyW: 'Z' } }, { kind: 'status', isFullscreen: true }])
    device.send(input);
  for (const one of [played, replayed]) {
    one.game.tick();
    one.log.length = 0;
  }
  const recording = G.startRecording(game);
  game.tick();
  world.resource(G.Screen).safeArea = [1, 2, 3, 4];
  for (const input of [plug(2), { kind: 'text', text: 'é' }, { kind: 'motion', x: 1, y: 2 }]) device.send(input);
  game.tick();
  world.resource(G.Screen).safeArea = undefined;
  device.send({ kind: 'status', isFullscreen: false });
  game.tick();
  expect(await G.replay(replayed.game, recording.stop())).toBeUndefined();
  expect(replayed.log).toEqual(played.log);
  expect(replayed.log[1]).toMatchObject({ typed: 'é', label: 'Z', safeArea: [1, 2, 3, 4], came: [{ number: 2 }] });
});

test("loading a snapshot leaves the player's device as it is", async () => {
  const { game, device } = setUp();
  const saved = await G.saveSnapshot(game.world);
  device.send(plug(1));
  await G.loadSnapshot(game.world, saved);
  expect(game.world.resource(G.Device).gamepads).toHaveLength(1);
});
