import type { Entity } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import type { Game } from '../game.ts';

/** How a client stands with its room. `'ended'` is final. */
export type ConnectionStatus = 'connected' | 'reconnecting' | 'ended';

/** Sent on a client when its status changes. When the session has ended, `reason` says why in a sentence. */
export const ConnectionChanged = defineEvent<{ readonly status: ConnectionStatus; readonly reason: string }>(
  'ConnectionChanged',
);

/** One client's stay in a room. */
export interface Session {
  /** The client's game. */
  readonly game: Game;
  /** The local player, in that game's world. */
  readonly player: Entity;
  /** Whether it is connected. */
  readonly status: ConnectionStatus;
  /** What `joinGame` takes to come back to the same entity, as after a reload. It changes with each connection. */
  readonly ticket: string;
  /** The seconds from an input to the server's word on it: the round trip, and the waits at the server. */
  readonly lag: number;
  /** How often the predicted player has been checked against the server. */
  readonly reconciliations: number;
  /** How many of those checks moved it, by more than a millionth of a pixel. */
  readonly corrections: number;
  /** This client's entity for a handle of the server's, if it is being sent. Fields made with `field.entity` need no such call. */
  entityFor(serverEntity: number): Entity | undefined;
  /** Leaves the room, and despawns all that came from it. Calling it again does nothing. */
  leave(): void;
}

/** What both `joinGame` and the test kit take. */
export interface SessionOptions {
  /** The fields of the online game's greeting. */
  readonly greeting?: Readonly<Record<string, unknown>>;
  /** How many seconds behind the newest patch the others are shown. The default is 0.1, which is two patches. */
  readonly delay?: number;
}
