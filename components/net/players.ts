import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError } from '../../src/errors.ts';
import type { InputState } from '../input/input.ts';
import { PlayerInput, PlayerInputs } from './internal/player-input.ts';
import { Online } from './internal/role.ts';

/** Has the server send an entity to clients, with those of its components that the online game lists. */
export const Replicated = defineComponent('Replicated', {
  /** The player whose secrets it holds. By default, a player owns itself, and a child has its parent's owner. */
  owner: field.entity(),
  /** Sends the entity to its owner alone. */
  secret: false,
  /** Sends it however far away it is. */
  always: false,
  /** How often it has been teleported. The server counts, so that clients draw no motion across a jump. */
  jumps: field.number(0, { min: 0, integer: true }),
});

/**
 * Marks an entity whose input this world has: every player and bot on the server, and only the local player on a client.
 * To make a bot, spawn an entity with it and press the actions of its `inputOf`.
 */
export const Controlled = defineComponent(
  'Controlled',
  {},
  { onRemove: (world, entity) => void world.resource(PlayerInputs).delete(entity) },
);

/** Marks the entity that a room made for a player. Despawning it on the server removes the player from the room. */
export const NetPlayer = defineComponent(
  'NetPlayer',
  {
    /** Tells players apart. It lasts from joining to leaving, through any reconnection. */
    id: '',
    /** It is false while the player's connection is down. */
    connected: true,
  },
  { requires: [Replicated] },
);

/** Sent on the server when a player has joined. A listener gives the entity its body. */
export const PlayerJoined = defineEvent<{ readonly player: Entity }>('PlayerJoined', {
  about: ({ player }) => [player],
});

/** Sent on the server when a player has gone for good, just before the room despawns the entity. */
export const PlayerLeft = defineEvent<{ readonly player: Entity; readonly reason: string }>('PlayerLeft', {
  about: ({ player }) => [player],
});

export function playerInputOf(world: World, target: Entity | Row): PlayerInput {
  const entity = world.entity(world.rowWith(target, Controlled));
  const inputs = world.resource(PlayerInputs);
  const known = inputs.get(entity);
  if (known) return known;
  const { actions } = world.resource(Online);
  if (!actions)
    throw new GloamError(
      'invalid-state',
      'This game is not online. Add the result of defineOnlineGame to its plugins.',
    );
  const input = new PlayerInput(world, actions);
  inputs.set(entity, input);
  return input;
}

/** The input of one `Controlled` entity. It has the online game's actions, and `pointerInWorld`. */
export function inputOf(world: World, player: Entity | Row): InputState {
  checkWorld('inputOf', world);
  return playerInputOf(world, player);
}

/** Whether a world is a room's authority. */
export function isServer(world: World): boolean {
  checkWorld('isServer', world);
  return world.resource(Online).role?.isServer ?? false;
}

/** Whether a client is running past ticks again, after a correction. Events and spawns are dropped then, unasked. */
export function isReplaying(world: World): boolean {
  checkWorld('isReplaying', world);
  return world.resource(Online).role?.isReplaying ?? false;
}
