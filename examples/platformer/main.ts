import { mount } from 'gloam/browser';
import { Coin, Collected } from './coins.ts';
import { createCave } from './game.ts';

const game = await createCave();
const { world } = game;

const total = world.query(Coin).length;
const label = document.getElementById('score') as HTMLElement;
const showScore = (coins: number): void => {
  label.textContent = coins === total ? `All ${total} coins found!` : `Coins ${coins} / ${total}`;
};
showScore(0);
world.on(Collected, ({ coins }) => showScore(coins));

await mount(game, document.body);
// For the browser's console.
Object.assign(window, { game });
