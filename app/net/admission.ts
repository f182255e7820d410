// What a server checks of all that a client sends, from its request to join onwards.
import type { ClientMessage } from '../../components/net/message-types.ts';
import { GloamError, messageOf, show } from '../../src/errors.ts';
import { BadPacket, readClientPacket } from '../../src/net/packets.ts';
import { isPlain } from '../../src/snapshot/graph.ts';
import { tryToParse } from '../snapshot/fields.ts';
import type { Build, Protocol } from './protocol.ts';
import type { RoomSettings } from './room-options.ts';

export interface JoinRequest {
  readonly build: Build;
  readonly room: string;
  readonly greeting: object;
}

export const MAX_ROOM_NAME = 64;

/** Every field of a message, in stored form. */
export function checkedValues({ name, form: { fields } }: ClientMessage, given: unknown): Record<string, unknown> {
  if (!isPlain(given)) throw new BadPacket(`it sent ${name} with no fields`);
  const stray = Object.keys(given).find((key) => !fields[key]);
  if (stray !== undefined) throw new BadPacket(`it sent ${name} with the unknown field ${show(stray)}`);
  const entries = Object.entries(fields).map(([key, field]) => {
    if (!Object.hasOwn(given, key)) return [key, field.initial];
    const value = tryToParse(field, given[key]);
    if (value === undefined)
      throw new BadPacket(`${name}.${key} must be ${field.expected}, but it sent ${show(given[key])}`);
    return [key, value];
  });
  return Object.fromEntries(entries);
}

/** Tells a client's programmer of a value that does not survive JSON, for which the server would drop the player. */
export function checkSendable(message: ClientMessage, packet: Uint8Array): void {
  try {
    checkedValues(message, (readClientPacket(packet, 0, Infinity) as { values: unknown }).values);
  } catch (error) {
    throw new GloamError('invalid-field', `A client's message goes as JSON, and then ${messageOf(error)}.`);
  }
}

/** Gives the greeting of a request that is well formed, and from a client of this very game. */
export function checkRequest(protocol: Protocol, request: unknown): Record<string, unknown> {
  const { build, room, greeting } = Object(request);
  protocol.checkBuild(build);
  try {
    if (typeof room !== 'string' || room.length > MAX_ROOM_NAME)
      throw new BadPacket("the room's name is not a short string");
    if (!protocol.greeting) return {};
    const { messageBytes } = protocol.settings;
    if (new TextEncoder().encode(JSON.stringify(greeting)).length > messageBytes)
      throw new BadPacket(`its greeting is longer than ${messageBytes} bytes`);
    return checkedValues(protocol.greeting, greeting);
  } catch (error) {
    if (!(error instanceof BadPacket)) throw error;
    throw new GloamError('join-refused', `The server refused this client, because ${error.message}.`);
  }
}

export async function admit(
  protocol: Protocol,
  settings: RoomSettings,
  request: unknown,
): Promise<Record<string, unknown>> {
  const greeting = checkRequest(protocol, request);
  if (!settings.admit || (await settings.admit(greeting)) === true) return greeting;
  throw new GloamError('join-refused', 'The server did not admit this player.');
}
