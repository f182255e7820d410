// What the server and its clients share.
import { defineComponent, defineSystem, field, hypot, Light, Sprite, Transform } from 'gloam';
import { Controlled, defineOnlineGame, defineServerMessage, inputOf } from 'gloam/net';

/** A player. Its speed is in pixels a second. */
export const Lantern = defineComponent(
  'Lantern',
  { speed: 120, sparks: field.number(0, { min: 0, integer: true }) },
  { requires: [Transform] },
);

export const Gathered = defineServerMessage('Gathered', { total: 0 });

/** The server runs this for every player. A client runs it for its own, so that steering has no lag. */
const steerLanterns = defineSystem({
  name: 'steer-lanterns',
  phase: 'fixed',
  run(world, dt) {
    world.each([Controlled, Lantern, Transform], (_, { speed }, place, player) => {
      const input = inputOf(world, player);
      const [right, up] = [input.axis('x'), input.axis('y')];
      const step = (speed * dt) / Math.max(1, hypot(right, up));
      place.x = Math.max(-155, Math.min(155, place.x + right * step));
      place.y = Math.max(-85, Math.min(85, place.y + up * step));
    });
  },
});

/** Raise the version when you change the rules, so that a page with the old ones is refused. */
export const online = defineOnlineGame({
  name: 'sparks',
  version: 1,
  components: [Lantern, Sprite, Light],
  actions: ['x', 'y'],
  messages: [Gathered],
  predict: [steerLanterns],
});
