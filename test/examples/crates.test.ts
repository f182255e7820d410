import { CollisionObject, Flipbook, Transform } from 'gloam';
import { matterPlugin } from 'gloam/matter';
import { recordEvents } from 'gloam/testing';
import { Counted, createCrates } from '../../examples/crates/game.ts';

test.each([
  ['the default solver', []],
  ['matter-js', [matterPlugin]],
])(
  'on %s, a crate rides a platform out and back, and one that misses bursts and leaves nothing',
  async (_, plugins) => {
    const game = await createCrates('assets/files', plugins);
    const { world, input } = game;
    const counts = recordEvents(world, Counted);
    const click = (x, y) => [
      input.movePointer(240 + x, 135 - y),
      input.press('MouseLeft'),
      input.release('MouseLeft'),
      game.tick(),
    ];
    const entitiesBefore = world.query().length;
    click(48, -15);
    click(-200, 0);
    const rider = world.query(CollisionObject).rows.find((row) => world.get(row, CollisionObject).type === 'dynamic');

    game.tick(35);
    expect([...world.query(Flipbook)].map((row) => world.get(row, Flipbook).animation.name)).toContain('explosion');
    game.tick(Math.round(Math.PI * 60) - 37);
    expect(Math.abs(world.get(rider, Transform).x - 138)).toBeLessThan(2);
    game.tick(Math.round(Math.PI * 60));
    expect(Math.abs(world.get(rider, Transform).x - 48)).toBeLessThan(2);
    expect([counts.at(-1), world.query().length]).toEqual([{ dropped: 2, burst: 1 }, entitiesBefore + 1]);
  },
);
