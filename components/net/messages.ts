import { checkWorld } from '../../src/ecs/check-world.ts';
import { parseValues, type Inputs, type Schema } from '../../src/ecs/component.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkOptions, GloamError, refuse } from '../../src/errors.ts';
import { Online } from './internal/role.ts';
import { isMessage, type Audience, type ClientMessage, type ServerMessage } from './message-types.ts';

/** Sends a message from a client. While the connection is down, it waits. */
export function sendToServer<S extends Schema>(
  world: World,
  message: ClientMessage<S>,
  values: Inputs<NoInfer<S>> = {},
): void {
  checkWorld('sendToServer', world);
  if (!isMessage(message, 'client')) refuse('What sendToServer sends', 'from defineClientMessage', message);
  parseValues(message.form, values);
  const { role } = world.resource(Online);
  if (!role?.sendToServer)
    throw new GloamError('invalid-state', `Cannot send ${message.name}: this game is not a client in a room.`);
  role.sendToServer(message as ClientMessage, values);
}

/** Sends a message from the server, with its next patch. Anywhere else it does nothing, so a predicted system may call it. */
export function sendToPlayers<S extends Schema>(
  world: World,
  message: ServerMessage<S>,
  values: Inputs<NoInfer<S>> = {},
  audience: Audience = {},
): void {
  checkWorld('sendToPlayers', world);
  if (!isMessage(message, 'server')) refuse('What sendToPlayers sends', 'from defineServerMessage', message);
  checkOptions('sendToPlayers', audience, ['to', 'except', 'seeing']);
  for (const [name, entity] of Object.entries(audience)) {
    // A secret that was meant for nobody must not go to everybody.
    const isAbsent = entity === undefined && name === 'except';
    if (!isAbsent && !Number.isInteger(entity)) refuse(`A message's "${name}"`, 'an entity', entity);
  }
  const checked = parseValues(message.form, values);
  world.resource(Online).role?.sendToPlayers?.(message as ServerMessage, checked, audience);
}
