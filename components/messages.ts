import type { Entity, Row } from '../src/ecs/entity.ts';
import { defineEvent, type EventType } from '../src/ecs/events.ts';
import { defineResource } from '../src/ecs/resource.ts';
import type { World } from '../src/ecs/world.ts';

interface Envelope<T> {
  readonly to: Entity | undefined;
  readonly payload: T;
}

/** A kind of message, whose payload is a `T`. */
export interface MessageType<T> {
  readonly name: string;
  /** @internal */
  readonly direct: EventType<Envelope<T>>;
  /** @internal */
  readonly open: EventType<Envelope<T>>;
  /** Never set. It carries the payload's type. */
  readonly payload?: T;
}

type PayloadArgument<T> = undefined extends T ? [payload?: NoInfer<T>] : [payload: NoInfer<T>];

const Mailbox = defineResource('Mailbox', () => ({
  waiting: [] as { type: MessageType<unknown>; envelope: Envelope<unknown> }[],
}));

/** Defines a kind of message: `defineMessage<{ amount: number }>('Damage')`. */
export function defineMessage<T = undefined>(name: string): MessageType<T> {
  return {
    name,
    direct: defineEvent<Envelope<T>>(name, { about: ({ to }) => [to as Entity] }),
    open: defineEvent<Envelope<T>>(name),
  };
}

/** Sends a message to one entity. It arrives at the end of this tick, or if sent outside one, as the next frame starts. */
export function send<T>(world: World, to: Entity | Row, type: MessageType<T>, ...[payload]: PayloadArgument<T>): void {
  world.resource(Mailbox).waiting.push({ type, envelope: { to: world.entity(to), payload } });
}

/** Sends a message to all who subscribe to its kind by the time that it arrives. */
export function broadcast<T>(world: World, type: MessageType<T>, ...[payload]: PayloadArgument<T>): void {
  world.resource(Mailbox).waiting.push({ type, envelope: { to: undefined, payload } });
}

/** Has an entity take the messages of a kind that are sent to it or broadcast, until it is despawned. Returns a function that stops it. */
export function onMessage<T>(
  world: World,
  entity: Entity | Row,
  type: MessageType<T>,
  handler: (payload: T) => void,
): () => void {
  const owner = world.entity(entity);
  const take = ({ payload }: Envelope<T>): void => void (world.alive(owner) && handler(payload));
  const stops = [world.on(type.direct, owner, take), world.on(type.open, take)];
  const stop = (): void => stops.forEach((one) => one());
  stops.push(world.onDespawn(owner, stop));
  return stop;
}

/** What handlers send meanwhile waits for the next delivery. */
export function deliverMessages(world: World): void {
  const { waiting } = world.resource(Mailbox);
  if (waiting.length === 0) return;
  for (const { type, envelope } of waiting.splice(0))
    world.emit(envelope.to === undefined ? type.open : type.direct, envelope);
}
