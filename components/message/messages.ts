import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { EventType } from '../../src/ecs/events.ts';
import { defineResource } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkFunction, isForeign, markOwn, refuse } from '../../src/errors.ts';

interface Envelope<T> {
  readonly to: readonly Entity[];
  readonly payload: T;
}

/** A kind of message, whose payload is a `T`. */
export interface MessageType<T> {
  /** What errors call it. */
  readonly name: string;
  /** @internal */
  readonly delivery: EventType<Envelope<T>>;
  /** Never set. It carries the payload's type. */
  readonly payload?: T;
}

type PayloadArgument<T> = undefined extends T ? [payload?: NoInfer<T>] : [payload: NoInfer<T>];

export const Mailbox = defineResource('Mailbox', () => ({
  waiting: [] as { type: MessageType<unknown>; to: Entity | undefined; payload: unknown }[],
}));

/** Defines a kind of message: `defineMessage<{ amount: number }>('Damage')`. */
export function defineMessage<T = undefined>(name: string): MessageType<T> {
  return markOwn<MessageType<T>>({ name, delivery: { name: `message ${name}`, about: ({ to }) => to } });
}

function checkMessage<T>(type: MessageType<T>): MessageType<T> {
  return type?.delivery && !isForeign(type) ? type : refuse("A message's type", 'from defineMessage', type);
}

/** Sends a message to one entity. It arrives at the end of this tick, or if sent outside one, as the next frame starts. */
export function send<T>(world: World, to: Entity | Row, type: MessageType<T>, ...[payload]: PayloadArgument<T>): void {
  checkWorld('send', world);
  world.resource(Mailbox).waiting.push({ type: checkMessage(type), to: world.entity(to), payload });
}

/** Sends a message to all who subscribe to its kind by the time that it arrives. */
export function broadcast<T>(world: World, type: MessageType<T>, ...[payload]: PayloadArgument<T>): void {
  checkWorld('broadcast', world);
  world.resource(Mailbox).waiting.push({ type: checkMessage(type), to: undefined, payload });
}

/** Has an entity take the messages of a kind that are sent to it or broadcast, until it is despawned. Returns a function that stops it. */
export function onMessage<T>(
  world: World,
  entity: Entity | Row,
  type: MessageType<T>,
  handler: (payload: T) => void,
): () => void {
  checkWorld('onMessage', world);
  const owner = world.entity(entity);
  checkFunction("A message's handler", handler);
  return world.on(checkMessage(type).delivery, owner, ({ payload }) => void (world.alive(owner) && handler(payload)));
}

/** What handlers send meanwhile waits for the next delivery. */
export function deliverMessages(world: World): void {
  const { waiting } = world.resource(Mailbox);
  if (waiting.length === 0) return;
  for (const { type, to, payload } of waiting.splice(0))
    world.emit(type.delivery, { to: to === undefined ? world.events.listenersOf(type.delivery) : [to], payload });
}
