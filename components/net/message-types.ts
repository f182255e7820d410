import { defineComponent, type AnyComponent, type Schema, type Values } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { EventType } from '../../src/ecs/events.ts';
import { checkOptions, GloamError, isForeign, markOwn } from '../../src/errors.ts';

/** A kind of message from a client. On the server it is an event, with the sender's entity as `from`. */
export interface ClientMessage<S extends Schema = Schema> extends EventType<Values<S> & { readonly from: Entity }> {
  /** Who sends it. */
  readonly sender: 'client';
  /** Its fields, as they were defined. */
  readonly schema: S;
  /** @internal */
  readonly form: AnyComponent;
}

/** A kind of message from the server. On a client it is an event. */
export interface ServerMessage<S extends Schema = Schema> extends EventType<Values<S>> {
  /** Who sends it. */
  readonly sender: 'server';
  /** Its fields, as they were defined. */
  readonly schema: S;
  /** How many of the latest that went to everyone are also given to a player who joins later. */
  readonly keep: number;
  /** @internal */
  readonly form: AnyComponent;
}

/** A message of either direction, with any fields. */
export type NetMessage = Pick<ClientMessage | ServerMessage, 'name' | 'sender'>;

/** Who gets a message. With nothing given, every player does. */
export interface Audience {
  /** Only this player. */
  readonly to?: Entity;
  /** Not this player, who may have predicted it. */
  readonly except?: Entity;
  /** Only the players who are sent this entity. */
  readonly seeing?: Entity;
}

/** Defines a message that clients may send. Its fields are given as a component's are, and the server checks each. */
export function defineClientMessage<S extends Schema = Record<never, never>>(
  name: string,
  schema: S = {} as S,
): ClientMessage<S> {
  const form = defineComponent(name, schema);
  for (const [key, { kind }] of Object.entries(form.fields)) {
    if (key === 'from')
      throw new GloamError('invalid-field', `${name}.from is the sender, so name the field otherwise.`);
    if (kind === 'asset')
      throw new GloamError('invalid-field', `${name}.${key} is an asset, which a client may not send. Use an enum.`);
  }
  return markOwn<ClientMessage<S>>({ name, sender: 'client', schema, form, about: ({ from }) => [from] });
}

/** Defines a message that the server may send. Its fields are given as a component's are. */
export function defineServerMessage<S extends Schema = Record<never, never>>(
  name: string,
  schema: S = {} as S,
  options: { readonly keep?: number } = {},
): ServerMessage<S> {
  const form = defineComponent(name, schema);
  checkOptions(`Message ${name}`, options, ['keep']);
  const { keep = 0 } = options;
  if (!Number.isInteger(keep) || keep < 0)
    throw new GloamError('invalid-argument', `Message ${name}: keep must be a whole number, of messages.`);
  return markOwn({ name, sender: 'server', schema, keep, form });
}

export function isMessage(value: unknown, sender?: NetMessage['sender']): value is ClientMessage | ServerMessage {
  const message = value as Partial<ServerMessage | ClientMessage> | undefined;
  return Boolean(message?.form) && !isForeign(value) && (!sender || message?.sender === sender);
}
