// What the server and its clients share. Nothing here is secret, since it goes into every player's page.
import {
  atan2,
  CharacterController,
  CollisionObject,
  cos,
  defineComponent,
  defineEvent,
  defineResource,
  defineSystem,
} from 'gloam';
import { field, hypot, Occluder, sin, Sprite, Tilemap, Transform, type Entity, type Vec2 } from 'gloam';
import { Controlled, defineClientMessage, defineOnlineGame, defineServerMessage, inputOf, isServer } from 'gloam/net';
import { rayCastAsSeen, sendToPlayers } from 'gloam/net';

export const SPEED = 95;
export const REACH = 190;
export const FULL_HEALTH = 4;
const RELOAD_TIME = 0.45;

export const Fighter = defineComponent('Fighter', {
  name: '',
  color: field.color('#fff'),
  health: field.number(FULL_HEALTH, { min: 0, integer: true }),
});

/** The seconds until it can fire again. Only its owner is told. */
export const Wand = defineComponent('Wand', { reload: 0 });

/** Each client gives a torch its flame and its light, which need no word from the server. */
export const Torch = defineComponent('Torch');

/** The leaders. Everyone gets them, even those who are too far away to be sent the fighters themselves. */
export const Scores = defineResource('Scores', () => ({ leaders: [] as { name: string; wins: number }[] }));

const isName = (text: string): boolean => typeof text === 'string' && /^[\p{L}\p{N} ]{1,12}$/u.test(text);

export const Hello = defineClientMessage('Hello', {
  name: field.custom<string>('Guest', 'up to 12 letters and digits', (text) => (isName(text) ? text : undefined)),
});
export const Shot = defineServerMessage('Shot', {
  by: field.entity(),
  start: field.vector([0, 0]),
  end: field.vector([0, 0]),
});
export const Burst = defineServerMessage('Burst', { at: field.vector([0, 0]) });

/** On the server alone: a client may think that it has hit, but does not decide. */
export const Struck = defineEvent<{ readonly target: Entity; readonly by: Entity }>('Struck');

const walk = defineSystem({
  name: 'walk',
  phase: 'fixed',
  run(world) {
    world.each([Controlled, Fighter, CollisionObject], (_, { health }, body, fighter) => {
      const input = inputOf(world, fighter);
      const [x, y] = [input.axis('x'), input.axis('y')];
      const pace = health > 0 ? SPEED / Math.max(1, hypot(x, y)) : 0;
      body.vx = x * pace;
      body.vy = y * pace;
    });
  },
});

const shoot = defineSystem({
  name: 'shoot',
  phase: 'fixed',
  run(world, dt) {
    world.each([Controlled, Fighter, Wand, Transform], (_, { health }, wand, { x, y }, by) => {
      const input = inputOf(world, by);
      wand.reload = Math.max(0, wand.reload - dt);
      if (health === 0 || wand.reload > 0 || !input.held('fire')) return;
      wand.reload = RELOAD_TIME;

      const [aimX, aimY] = input.pointerInWorld;
      const angle = atan2(aimY - y, aimX - x);
      const [start, furthest]: Vec2[] = [
        [x, y],
        [x + cos(angle) * REACH, y + sin(angle) * REACH],
      ];
      const hit = rayCastAsSeen(world, by, start, furthest, { ignore: by });
      const shot = { by, start, end: hit?.position ?? furthest };
      // The shooter sees and hears it at once, and the others hear of it from the server.
      if (!isServer(world)) return world.emit(Shot, shot);
      sendToPlayers(world, Shot, shot, { except: by, seeing: by });
      if (hit) world.emit(Struck, { target: hit.entity, by });
    });
  },
});

export const arena = defineOnlineGame({
  name: 'arena',
  version: 1,
  components: [
    Fighter,
    { component: Wand, secret: true },
    Tilemap,
    CollisionObject,
    CharacterController,
    Occluder,
    Sprite,
    Torch,
  ],
  resources: [Scores],
  actions: ['x', 'y', 'fire'],
  pointer: true,
  greeting: Hello,
  messages: [Shot, Burst],
  predict: [walk, shoot],
});
