import { mount } from 'gloam/browser';
import { createVillage } from './game.ts';

const game = await createVillage('..');
// For the browser's console.
Object.assign(window, { game, view: await mount(game, document.body) });
