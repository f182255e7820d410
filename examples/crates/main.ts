import { mount } from 'gloam/browser';
import { createCrates } from './game.ts';

const game = await createCrates('..');
// For the browser's console.
Object.assign(window, { game, view: await mount(game, document.body) });
