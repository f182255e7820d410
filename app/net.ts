export {
  defineClientMessage,
  defineServerMessage,
  type Audience,
  type ClientMessage,
  type NetMessage,
  type ServerMessage,
} from '../components/net/message-types.ts';
export { sendToPlayers, sendToServer } from '../components/net/messages.ts';
export {
  Controlled,
  inputOf,
  isReplaying,
  isServer,
  NetPlayer,
  PlayerJoined,
  PlayerLeft,
  Replicated,
} from '../components/net/players.ts';
export { rayCastAsSeen } from '../components/net/ray-cast-as-seen.ts';
export { defineOnlineGame, type OnlineGame } from './features/net.ts';
export { joinGame, type JoinOptions } from './net/join-game.ts';
export type { OnlineGameOptions, ReplicatedComponent } from './net/protocol.ts';
export type { RoomOptions } from './net/room-options.ts';
export { ConnectionChanged, type ConnectionStatus, type Session, type SessionOptions } from './net/session.ts';
export { createTestNetwork, type TestClient, type TestNetwork, type TestNetworkOptions } from './net/test-network.ts';
