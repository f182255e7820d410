import { checkOptions, checkString, GloamError, refuse } from '../../src/errors.ts';
import type { Game } from '../game.ts';
import { MAX_ROOM_NAME } from './admission.ts';
import { openLine } from './colyseus-line.ts';
import { protocolFor } from '../features/net.ts';
import { Guest } from './guest.ts';
import type { Protocol } from './protocol.ts';
import type { Session, SessionOptions } from './session.ts';

/** What `joinGame` takes. */
export interface JoinOptions extends SessionOptions {
  /** The server, such as `http://127.0.0.1:2567`. In a page, the default is where the page came from. */
  readonly url?: string;
  /** Players meet only those who give the same name. The default is `''`. */
  readonly room?: string;
  /** The `ticket` of an earlier session, to take up its player again. */
  readonly ticket?: string;
}

/** Joins a room that has space, or a new one. It resolves when the game's world holds the room's, files included. */
export async function joinGame(game: Game, options: JoinOptions = {}): Promise<Session> {
  const protocol = protocolFor('joinGame', game);
  checkOptions('joinGame', options, ['url', 'room', 'ticket', 'greeting', 'delay']);
  const { url = globalThis.location?.origin, room = '', ticket } = options;
  if (typeof url !== 'string' || !/^(http|ws)s?:\/\/[^/\s]+/.test(url))
    refuse("A server's url", 'an address such as http://127.0.0.1:2567', url);
  if (checkString("A room's name", room).length > MAX_ROOM_NAME)
    refuse("A room's name", `at most ${MAX_ROOM_NAME} letters long`, room);
  const seat = ticket === undefined ? undefined : seatOf(checkString('A ticket', ticket), protocol);

  const guest = new Guest(game, protocol, options);
  const settled = new Promise<void>((resolve) => (guest.onSettled = resolve));
  try {
    guest.line = await openLine(url, protocol.name, seat ?? guest.request(room), guest);
  } catch (error) {
    guest.leave();
    throw error;
  }
  // The game may have been destroyed meanwhile.
  if (guest.status === 'ended') guest.line.close();
  await settled;
  return guest.arrive();
}

/** A page that is loaded again may be of a newer version than the room that its ticket is for. */
function seatOf(ticket: string, { name, stamp }: Protocol): string {
  const [, issuedFor, seat] = /^(\w+)\/(.+)$/.exec(ticket) ?? refuse('A ticket', 'that of an earlier session', ticket);
  if (issuedFor === stamp) return seat;
  throw new GloamError('version-mismatch', `This ticket is for another version of ${name}.`);
}
