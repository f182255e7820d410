import { mount } from 'gloam/browser';
import { ConnectionChanged, joinGame } from 'gloam/net';
import { createClient } from './client.ts';
import { Gathered } from './rules.ts';

const WELCOME = 'Gather the sparks with the arrow keys';
const say = (text: string) => ((document.getElementById('score') as HTMLElement).textContent = text);

const game = await createClient();
game.world.on(Gathered, ({ total }) => say(`Sparks: ${total}`));
game.world.on(ConnectionChanged, ({ status, reason }) =>
  say({ connected: WELCOME, reconnecting: 'Reconnecting...', ended: reason }[status]),
);

try {
  // With no address, the page joins the server that it came from.
  await joinGame(game, { url: import.meta.env.VITE_SERVER_URL });
  say(WELCOME);
  await mount(game, document.body);
} catch (error) {
  say((error as Error).message);
}
