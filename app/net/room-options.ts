import type { Entity } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import { defineOptions } from '../../src/ecs/options.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkCallbacks, checkNumber } from '../../src/errors.ts';

/** How a room treats its players. Clients never see these. */
export interface RoomOptions {
  /** How many players a room takes. The default is 16. */
  readonly maxPlayers?: number;
  /** A player is sent only the entities within this many pixels of their own. By default, distance does not matter. */
  readonly range?: number;
  /** Is asked, for each patch, about each entity that would otherwise be sent to a player. It must not change the world. */
  canSee?(world: World, player: Entity, entity: Entity): boolean;
  /** Decides from a player's greeting whether they may join. */
  admit?(greeting: Readonly<Record<string, unknown>>): boolean | Promise<boolean>;
  /** How many seconds a dropped player's entity waits for them. The default is 30. */
  readonly reconnectTime?: number;
  /** The state is sent after every so many ticks. The default is 3, which is 20 times a second. */
  readonly ticksPerPatch?: number;
  /** How many seconds into the past `rayCastAsSeen` may look. The default is 0.5. */
  readonly maxRewind?: number;
}

const checkNumbers = /* @__PURE__ */ defineOptions('A room', {
  maxPlayers: field.number(16, { min: 1, integer: true }),
  reconnectTime: field.number(30, { min: 0, max: 86_400 }),
  ticksPerPatch: field.number(3, { min: 1, max: 30, integer: true }),
  maxRewind: field.number(0.5, { min: 0, max: 10 }),
});

export const ROOM_OPTIONS = ['maxPlayers', 'range', 'canSee', 'admit', 'reconnectTime', 'ticksPerPatch', 'maxRewind'];

export type RoomSettings = ReturnType<typeof checkNumbers> & Pick<RoomOptions, 'range' | 'canSee' | 'admit'>;

export function roomSettings(options: RoomOptions): RoomSettings {
  const { maxPlayers, reconnectTime, ticksPerPatch, maxRewind, range, canSee, admit } = options;
  checkCallbacks('A room', options, 'canSee', 'admit');
  if (range !== undefined) checkNumber("A room's range", range, 0);
  return { ...checkNumbers({ maxPlayers, reconnectTime, ticksPerPatch, maxRewind }), range, canSee, admit };
}
