import { findByName, GuiText, Joint, teleport, Transform, Warning, worldToScreen } from 'gloam';
import { recordEvents } from 'gloam/testing';
import { createPlayground } from '../../examples/playground/game.ts';
import { GORGE, heightAt } from '../../examples/playground/ground.ts';
import { CRANE } from '../../examples/playground/toys.ts';
import { near } from '../support/helpers.ts';

async function start() {
  const game = await createPlayground('assets/files');
  const { world } = game;
  const place = (name) => world.get(findByName(world, name), Transform);
  const score = () => world.get(world.query(GuiText).first, GuiText).text;
  game.tick(30);
  return { game, world, input: game.input, place, score };
}

test('the truck climbs the hills, sags the bridge, and lets the wrecking ball go into the pyramid', async () => {
  const { game, world, input, place, score } = await start();
  const warnings = recordEvents(world, Warning);
  const [path, ballBefore] = [[], place('wrecker')];
  input.press('ArrowRight');
  while (place('truck').x < CRANE.button - 45 && path.length < 900) {
    game.tick();
    path.push(place('truck'));
  }
  expect(place('truck').x).toBeGreaterThan(CRANE.button - 45);
  expect(path.filter(({ x, y }) => y < heightAt(x) + 10)).toEqual([]);
  // The truck's middle rides 18 px above a level road.
  const lowest = Math.min(...path.filter(({ x }) => x > GORGE.left && x < GORGE.right).map(({ y }) => y));
  expect(GORGE.top + 18 - lowest).toEqual(near(15, -1.4));
  expect({ score: score(), ball: place('wrecker') }).toEqual({
    score: 'Crates down 0 / 28',
    ball: near(ballBefore, 0),
  });

  game.tick(10);
  input.release('ArrowRight');
  game.tick(150);
  expect(Number(score().split(' ')[2])).toBeGreaterThan(14);
  expect(warnings).toEqual([]);

  input.press('KeyR');
  game.tick();
  await new Promise((resolve) => setTimeout(resolve));
  game.tick(2);
  expect({ score: score(), truck: place('truck') }).toEqual({ score: 'Crates down 0 / 28', truck: near({ x: 0 }, 0) });
});

test('a crate follows the pointer, and falls when it is let go', async () => {
  const { game, world, input, place } = await start();
  const joints = world.query(Joint).length;
  const point = (x, y) => input.movePointer(...worldToScreen(world, [x, y]));
  point(-95, 8);
  input.press('MouseLeft');
  game.tick();
  point(-140, 120);
  game.tick(60);
  // It hangs from the point that was grabbed, 5 px from its middle.
  expect(place('crate')).toEqual(near({ x: -140, y: 115 }, -1));
  input.release('MouseLeft');
  game.tick(60);
  expect(place('crate').y).toBeLessThan(12);
  expect(world.query(Joint)).toHaveLength(joints);
});

test('a truck in the river is put back before the bridge', async () => {
  const { game, world, place } = await start();
  teleport(world, findByName(world, 'truck'), { x: 880, y: GORGE.water - 40 });
  game.tick(90);
  expect(place('truck')).toEqual(near({ x: GORGE.left - 40, y: GORGE.top + 18 }, -1));
});
