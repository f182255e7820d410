import { Online } from '../../components/net/internal/role.ts';
import { Controlled, NetPlayer, Replicated } from '../../components/net/players.ts';
import type { Plugin } from '../../src/ecs/plugin.ts';
import { GloamError, refuse } from '../../src/errors.ts';
import {
  netInput,
  netInterpolate,
  netReconcile,
  netRemember,
  netSend,
  netUnshift,
} from '../../systems/net/net-systems.ts';
import { checkGame, type Game } from '../game.ts';
import { inputPlugin, transformPlugin } from '../plugins.ts';
import { Protocol, type OnlineGameOptions } from '../net/protocol.ts';

declare const brand: unique symbol;

/** What a server and its clients agree on. It is a plugin, which the games of both sides must have. */
export type OnlineGame = Plugin & { readonly [brand]: 'OnlineGame' };

const protocols = new WeakMap<Plugin, Protocol>();

/** Defines what is sent between a server and its clients, and which systems the clients predict. */
export function defineOnlineGame(options: OnlineGameOptions): OnlineGame {
  const protocol = new Protocol(options);
  const plugin: Plugin = {
    name: 'online',
    requires: [transformPlugin, inputPlugin],
    systems: [netReconcile, netInput, ...protocol.predicted, netInterpolate, netRemember, netSend, netUnshift],
    saves: { definitions: { ...protocol.definitions, Replicated, NetPlayer, Controlled } },
    setup: (world) => void (world.resource(Online).actions = protocol.actions),
  };
  protocols.set(plugin, protocol);
  return plugin as OnlineGame;
}

export function protocolOf(online: OnlineGame): Protocol {
  return protocols.get(online) ?? refuse('An online game', 'from defineOnlineGame', online);
}

/** The protocol of a game that is about to become a server or a client. */
export function protocolFor(call: string, game: Game): Protocol {
  checkGame(call, game);
  if (game.world.isDestroyed) throw new GloamError('invalid-state', `The game given to ${call} has been destroyed.`);
  const online = game.plugins.find((plugin) => protocols.has(plugin));
  if (!online)
    throw new GloamError(
      'invalid-argument',
      `The game given to ${call} needs the result of defineOnlineGame among its plugins.`,
    );
  if (game.world.resource(Online).role)
    throw new GloamError(
      'invalid-state',
      `The game given to ${call} is in a room already. Make another, or leave first.`,
    );
  return protocolOf(online as OnlineGame);
}
