import { GloamError, messageOf } from '../../src/errors.ts';
import type { JoinRequest } from './admission.ts';
import type { Line } from './guest.ts';
import { needing } from './optional-packages.ts';

/** The one type of Colyseus message that Gloam uses, in both directions. */
export const CHANNEL = 0;

/** The HTTP status of each refusal. */
export const REFUSALS = { 'version-mismatch': 426, 'join-refused': 403 } as const;

/** Patches never stop, so a line that has been silent for two of these spans is dead, whatever its socket says. */
const SILENCE_MILLISECONDS = 5000;

export interface LineListener {
  receive(packet: Uint8Array): void;
  drop(): void;
  end(reason: string): void;
}

/** Asks Colyseus for a seat, or for the one that a ticket holds. Its SDK then reconnects by itself. */
export async function openLine(
  url: string,
  name: string,
  request: JoinRequest | string,
  listener: LineListener,
): Promise<Line> {
  const { Client, CloseCode } = await needing('@colyseus/sdk@0.18', import('@colyseus/sdk'));
  const client = new Client(url);
  const joining = typeof request === 'string' ? client.reconnect(request) : client.joinOrCreate(name, request);
  const room = await joining.catch((cause) => {
    const [code] = Object.entries(REFUSALS).find(([, status]) => status === Object(cause).code) ?? [];
    if (code) throw new GloamError(code as keyof typeof REFUSALS, messageOf(cause), { cause });
    throw new GloamError('connection-failed', `Cannot join ${name} at ${url}: ${messageOf(cause)}`, { cause });
  });
  let [hasHeard, isClosed] = [true, false];
  const watchdog = setInterval(() => {
    if (!hasHeard && room.connection.isOpen) room.connection.close(CloseCode.MAY_TRY_RECONNECT);
    hasHeard = false;
  }, SILENCE_MILLISECONDS);
  const close = (): void => {
    isClosed = true;
    clearInterval(watchdog);
    room.reconnection.enabled = false;
    if (room.connection.isOpen) void room.leave();
  };
  room.reconnection.minUptime = 0;
  room.onMessage(CHANNEL, (packet: Uint8Array) => {
    hasHeard = true;
    listener.receive(packet);
  });
  room.onDrop(() => listener.drop());
  // An attempt that was already under way may succeed after the player has left.
  room.onReconnect(() => (isClosed ? close() : void (hasHeard = true)));
  room.onLeave((code) => {
    close();
    listener.end(
      code === CloseCode.FAILED_TO_RECONNECT
        ? 'The connection was lost.'
        : `The server closed the connection, with code ${code}.`,
    );
  });
  return {
    get seat() {
      return room.reconnectionToken;
    },
    send: (packet) => void (room.connection.isOpen && room.sendBytes(CHANNEL, packet)),
    close,
  };
}
