import { Random, TICK } from 'gloam';
import { openLine } from '../../app/net/colyseus-line.ts';
import { protocolOf } from '../../app/features/net.ts';
import type { Line } from '../../app/net/guest.ts';
import { arena } from '../../examples/arena/rules.ts';
import { ACTION_STEPS, readServerPacket, writeInputs, type TickInput } from '../../src/net/packets.ts';
import { StateReader } from '../../src/net/wire-state.ts';

const protocol = protocolOf(arena);

/**
 * A player who runs about and shoots. The server cannot tell it from a real client, but it only decodes its patches
 * and has no world, so that a hundred of them leave the machine to the servers.
 */
export class ScriptedClient {
  bytes = 0;
  patches = 0;
  hasBeenCutOff = false;
  private line: Line | undefined;
  private readonly reader = new StateReader(protocol.layout);
  private readonly random: Random;
  private input: TickInput = { amounts: [0, 0, 0], edges: [0, 0, 0], pointer: [0, 0], seenTick: 0 };
  private newestTick = 0;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  get roomId(): string | undefined {
    return this.line?.seat.split(':')[0];
  }

  async join(url: string): Promise<void> {
    const cutOff = (): void => void (this.hasBeenCutOff = true);
    const request = { build: protocol.build, room: '', greeting: { name: 'Script' } };
    this.line = await openLine(url, protocol.name, request, {
      receive: (bytes) => this.receive(bytes),
      drop: cutOff,
      end: cutOff,
    });
  }

  /** Sends the input of some ticks, in one packet, as a frame of a real client does. */
  play(ticks: number): void {
    const { random } = this;
    if (this.patches === 0 || this.hasBeenCutOff) return;
    if (random.next() < 2 * ticks * TICK) {
      const amounts = [random.integer(-1, 1), random.integer(-1, 1), random.integer(0, 1)].map(
        (way) => way * ACTION_STEPS,
      );
      this.input = { ...this.input, amounts, pointer: [random.range(0, 768), random.range(-480, 0)] };
    }
    const input = { ...this.input, seenTick: this.newestTick - 6 };
    this.line?.send(writeInputs(new Array(ticks).fill(input), protocol.actions.length));
  }

  leave(): void {
    this.line?.close();
  }

  private receive(bytes: Uint8Array): void {
    const packet = readServerPacket(bytes);
    if ('farewell' in packet) return;
    this.reader.read(packet.state);
    this.newestTick = packet.tick;
    this.bytes += bytes.length;
    this.patches++;
  }
}
