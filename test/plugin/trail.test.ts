import * as G from 'gloam';
import { readDrawList } from 'gloam/testing';
import { readFileSync } from 'node:fs';
import { Streak, trailPlugin } from '../../storybook/trail-plugin.ts';
import { programsOf } from '../support/manual.ts';

test("the story's plugin is the one that the manual builds", () => {
  const withoutHeading = readFileSync('storybook/trail-plugin.ts', 'utf8').replace(/.*\n/, '');
  expect(programsOf('docs/plugins.md').join('')).toContain(withoutHeading);
});

test('it works in a bare game, follows a parent, and is cut by a teleport', () => {
  const game = G.createBareGame({ plugins: [trailPlugin] });
  const { world } = game;
  const parent = world.spawn(G.Transform());
  const comet = world.spawn(Streak({ ticks: 3 }), G.Transform({ parent, x: 100 }));
  const span = () => {
    const places = readDrawList(world).triangles.flatMap(({ corners }) => corners.map(({ x }) => x));
    return [Math.min(...places), Math.max(...places)];
  };
  for (let x = 0; x <= 50; x += 10) {
    world.set(parent, G.Transform, { x });
    game.tick();
  }
  expect(span()).toEqual([130, 150]);
  G.teleport(world, comet, { x: -100 });
  game.tick();
  expect(span()).toEqual([-50, -50]);
});
