import { mount } from 'gloam/browser';
import { createCave } from './game.ts';

const game = await createCave('', navigator.maxTouchPoints > 0);
// For the browser's console.
Object.assign(window, { game, view: await mount(game, document.body) });
