// The moments of a frame at which a server or a client has work to do. In a game that is neither, only input moves on.
import { PlayerInputs } from '../../components/net/internal/player-input.ts';
import { Online } from '../../components/net/internal/role.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Checks the local player against the server's newest word, and corrects it. */
export const netReconcile = defineSystem({
  name: 'net-reconcile',
  phase: 'input',
  place: 'first',
  run: (world) => world.resource(Online).role?.beginFrame?.(),
});

/** Gives each controlled entity its input for this tick. */
export const netInput = defineSystem({
  name: 'net-input',
  phase: 'fixed',
  place: 'first',
  after: ['tick-start', 'tick-input'],
  run(world) {
    world.resource(Online).role?.beginTick();
    for (const input of world.resource(PlayerInputs).values()) input.beginTick();
  },
});

/** Moves what a client shows of the server's world on by a tick. */
export const netInterpolate = defineSystem({
  name: 'net-interpolate',
  phase: 'fixed',
  run: (world) => world.resource(Online).role?.beforePhysics?.(),
});

/** Notes what a client has predicted. */
export const netRemember = defineSystem({
  name: 'net-remember',
  phase: 'fixed',
  place: 'last',
  run: (world) => world.resource(Online).role?.endTick?.(),
});

/** Sends the frame's input, and shifts a corrected player to where it is to be drawn. */
export const netSend = defineSystem({
  name: 'net-send',
  phase: 'update',
  place: 'last',
  run: (world, dt) => world.resource(Online).role?.beforeDrawing?.(dt),
});

/** Shifts that player back. */
export const netUnshift = defineSystem({
  name: 'net-unshift',
  phase: 'draw',
  place: 'last',
  run: (world) => world.resource(Online).role?.afterDrawing?.(),
});
