// What the two sides say to each other. A packet's first byte is its kind, and numbers are little-endian.
import type { Vec2 } from '../math/geometry.ts';
import type { Wire } from './wire-state.ts';

/** Raised with any change to this file's formats, so that an older client is refused. */
export const WIRE_VERSION = 1;

const [INPUTS, MESSAGE, PATCH, FAREWELL] = [0, 1, 2, 3];

/** The steps of an action between rest and fully down. */
export const ACTION_STEPS = 127;
export const [PRESSED, RELEASED] = [1, 2];

/** What a player did in one tick. */
export interface TickInput {
  /** For each action, from `-ACTION_STEPS` to `ACTION_STEPS`. */
  readonly amounts: readonly number[];
  /** For each action, the bits `PRESSED` and `RELEASED`. */
  readonly edges: readonly number[];
  /** In the world. */
  readonly pointer: Vec2;
  /** The server's tick at which the player saw the others. It may lie between two. */
  readonly seenTick: number;
}

/** A message's place in the game's list, and its fields. */
export type SentMessage = readonly [index: number, values: readonly (Wire | null)[]];

/** How many messages wait for a player who has dropped, or whose game stands still. Older ones are lost. */
export const MAX_WAITING_MESSAGES = 1000;

export interface PatchHeader {
  /** The server's tick that the patch shows. */
  readonly tick: number;
  /** How many of this connection's inputs the server has used. */
  readonly used: number;
  /** The fewest inputs that have lately been waiting there after a tick. */
  readonly spare: number;
  /** The client's own entity. Only a connection's first patch has it, and that one holds the whole state. */
  readonly player?: number;
  readonly messages?: readonly SentMessage[];
}

/** A client has sent what no honest one would. The message completes "It was dropped because ...". */
export class BadPacket extends Error {}

const [textEncoder, textDecoder] = [/* @__PURE__ */ new TextEncoder(), /* @__PURE__ */ new TextDecoder()];
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function withText(kind: number, text: string): Uint8Array {
  const body = textEncoder.encode(text);
  const bytes = new Uint8Array(1 + body.length);
  bytes[0] = kind;
  bytes.set(body, 1);
  return bytes;
}

/** The tick that was seen, the pointer, and two bytes for each action. */
const inputSize = (actions: number): number => 16 + 2 * actions;

export function writeInputs(inputs: readonly TickInput[], actions: number): Uint8Array {
  const bytes = new Uint8Array(1 + inputs.length * inputSize(actions));
  const view = viewOf(bytes);
  bytes[0] = INPUTS;
  inputs.forEach(({ seenTick, pointer, amounts, edges }, n) => {
    const at = 1 + n * inputSize(actions);
    view.setFloat64(at, seenTick, true);
    view.setFloat32(at + 8, pointer[0], true);
    view.setFloat32(at + 12, pointer[1], true);
    for (let i = 0; i < actions; i++) {
      view.setInt8(at + 16 + 2 * i, amounts[i]);
      view.setUint8(at + 17 + 2 * i, edges[i]);
    }
  });
  return bytes;
}

export function writeMessage(index: number, values: object): Uint8Array {
  return withText(
    MESSAGE,
    JSON.stringify([index, values], (_, value) => (ArrayBuffer.isView(value) ? [...(value as Uint8Array)] : value)),
  );
}

export type ClientPacket = { readonly inputs: TickInput[] } | { readonly index: unknown; readonly values: unknown };

/** Nothing about the bytes is trusted. */
export function readClientPacket(bytes: Uint8Array, actions: number, messageBytes: number): ClientPacket {
  if (bytes[0] === INPUTS) return { inputs: readInputs(bytes, actions) };
  if (bytes[0] !== MESSAGE) throw new BadPacket('it sent something that is neither input nor a message');
  if (bytes.length > messageBytes)
    throw new BadPacket(`it sent a message of ${bytes.length} bytes, and the limit is ${messageBytes}`);
  try {
    const [index, values] = JSON.parse(textDecoder.decode(bytes.subarray(1)));
    return { index, values };
  } catch {
    throw new BadPacket('it sent a message that cannot be read');
  }
}

function readInputs(bytes: Uint8Array, actions: number): TickInput[] {
  const count = (bytes.length - 1) / inputSize(actions);
  if (!Number.isInteger(count) || count === 0) throw new BadPacket('it sent input of the wrong length');
  const view = viewOf(bytes);
  return Array.from({ length: count }, (_, n) => {
    const at = 1 + n * inputSize(actions);
    const seenTick = view.getFloat64(at, true);
    const pointer: Vec2 = [view.getFloat32(at + 8, true), view.getFloat32(at + 12, true)];
    const amounts: number[] = [];
    const edges: number[] = [];
    for (let i = 0; i < actions; i++) {
      amounts.push(view.getInt8(at + 16 + 2 * i));
      edges.push(view.getUint8(at + 17 + 2 * i));
    }
    const isInRange = amounts.every((amount, i) => amount >= -ACTION_STEPS && edges[i] <= (PRESSED | RELEASED));
    if (!isInRange || !Number.isFinite(seenTick + pointer[0] + pointer[1]))
      throw new BadPacket('it sent input that is out of range');
    return { amounts, edges, pointer, seenTick };
  });
}

const PATCH_HEADER = 14;

export function writePatch({ tick, used, spare, player, messages }: PatchHeader, state: Uint8Array): Uint8Array {
  const rare = (player ?? messages) ? textEncoder.encode(JSON.stringify({ player, messages })) : [];
  const bytes = new Uint8Array(PATCH_HEADER + rare.length + state.length);
  const view = viewOf(bytes);
  bytes[0] = PATCH;
  view.setUint32(1, tick, true);
  view.setUint32(5, used, true);
  view.setUint8(9, spare);
  view.setUint32(10, rare.length, true);
  bytes.set(rare, PATCH_HEADER);
  bytes.set(state, PATCH_HEADER + rare.length);
  return bytes;
}

/** The last packet of a connection. A socket's own reason for closing is too short for a sentence. */
export function writeFarewell(reason: string): Uint8Array {
  return withText(FAREWELL, reason);
}

export type ServerPacket = (PatchHeader & { readonly state: Uint8Array }) | { readonly farewell: string };

export function readServerPacket(bytes: Uint8Array): ServerPacket {
  if (bytes[0] === FAREWELL) return { farewell: textDecoder.decode(bytes.subarray(1)) };
  const view = viewOf(bytes);
  const end = PATCH_HEADER + view.getUint32(10, true);
  return {
    tick: view.getUint32(1, true),
    used: view.getUint32(5, true),
    spare: view.getUint8(9),
    ...(end > PATCH_HEADER ? JSON.parse(textDecoder.decode(bytes.subarray(PATCH_HEADER, end))) : undefined),
    state: bytes.subarray(end),
  };
}
