import type { Entity } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { Audience, ClientMessage, ServerMessage } from '../message-types.ts';
import type { PastPlaces } from './past-places.ts';

/** What a world does because it is a room's authority, or a client of one. The net systems call it at these moments. */
export interface Role {
  readonly isServer: boolean;
  readonly isReplaying?: boolean;
  beginFrame?(): void;
  beginTick(): void;
  /** After the game's own fixed systems, and before the built-in ones. */
  beforePhysics?(): void;
  endTick?(): void;
  beforeDrawing?(dt: number): void;
  afterDrawing?(): void;
  sendToPlayers?(message: ServerMessage, values: Record<string, unknown>, audience: Audience): void;
  sendToServer?(message: ClientMessage, inputs: object): void;
  /** Where the bodies that move were, as a player last saw them. */
  seenBy?(player: Entity): PastPlaces | undefined;
}

/** A world's part in an online game. It has no role until it is served or joined. */
export const Online = defineLocal('Online', () => ({
  role: undefined as Role | undefined,
  actions: undefined as readonly string[] | undefined,
}));
