import { mount } from 'gloam/browser';
import { createSparks } from './game.ts';
import { Gathered } from './spark.ts';

const game = await createSparks();

const score = document.getElementById('score') as HTMLElement;
game.world.on(Gathered, ({ total }) => (score.textContent = `Sparks: ${total}`));

await mount(game, document.body);
