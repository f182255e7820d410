import { joinGame } from 'gloam/net';
import { show } from '../../show.ts';
import { createArenaClient } from '../game.ts';

const query = new URLSearchParams(location.search);
const game = await createArenaClient('/');
const options = {
  url: query.get('server') ?? undefined,
  room: query.get('room') ?? undefined,
  greeting: { name: query.get('name') ?? `Guest ${Math.floor(Math.random() * 100)}` },
};

try {
  // A page that is loaded again takes up its old fighter, if the room still has it.
  const ticket = sessionStorage.getItem('ticket') ?? undefined;
  const session = await joinGame(game, { ...options, ticket }).catch((error) =>
    ticket ? joinGame(game, options) : Promise.reject(error),
  );
  addEventListener('pagehide', () => sessionStorage.setItem('ticket', session.ticket));
  Object.assign(window, { session });
  await show(game);
} catch (error) {
  (document.querySelector('footer span') as HTMLElement).textContent = (error as Error).message;
}
