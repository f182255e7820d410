export type { RoomStatus } from './server/game-room.ts';
export { startServer, type GameServer, type ServerOptions } from './server/start-server.ts';
