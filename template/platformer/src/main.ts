import { mount } from 'gloam/browser';
import { createMyGame } from './game.ts';

await mount(await createMyGame('', navigator.maxTouchPoints > 0), document.body);
