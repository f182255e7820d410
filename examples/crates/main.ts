import { mount } from 'gloam/browser';
import { Counted, createCrates } from './game.ts';

const game = await createCrates('..');

function showCounts({ dropped = 0, burst = 0 }): void {
  (document.getElementById('dropped') as HTMLElement).textContent = `Dropped ${dropped}`;
  (document.getElementById('burst') as HTMLElement).textContent = `Burst ${burst}`;
}
showCounts({});
game.world.on(Counted, showCounts);

await mount(game, document.body);
// For the browser's console.
Object.assign(window, { game });
