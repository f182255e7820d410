import { CharacterController, cos, defineComponent, defineSystem, hypot, rayCast, sin, Transform } from 'gloam';
import type { Entity, Vec2, World } from 'gloam';
import { Controlled, inputOf } from 'gloam/net';
import { Fighter, REACH } from './rules.ts';

/** Pixels by which a bot's aim may be off. */
const SHAKINESS = 22;

/** A fighter that the server plays, through the same actions as anyone else. */
export const Bot = defineComponent('Bot', { patience: 0 }, { requires: [Controlled] });

function targetOf(world: World, bot: Entity): Vec2 | undefined {
  const { x, y } = world.get(bot, Transform);
  for (const row of world.query(Fighter)) {
    const [other, place] = [world.entity(row), world.get(row, Transform)];
    if (other === bot || hypot(place.x - x, place.y - y) > REACH * 0.7) continue;
    if (rayCast(world, [x, y], [place.x, place.y], { ignore: bot })?.entity === other) return [place.x, place.y];
  }
  return undefined;
}

/** A few times a second, a bot shoots at whoever is in sight, and may turn. It always turns at a wall. */
export const playBots = defineSystem({
  name: 'play-bots',
  phase: 'fixed',
  run(world, dt) {
    const { random } = world;
    world.each([Bot, CharacterController], (mind, { onWall }, bot) => {
      const input = inputOf(world, bot);
      input.release('fire');
      if ((mind.patience -= dt) > 0) return;
      mind.patience = random.range(0.3, 0.9);
      if (onWall || random.next() < 0.4) {
        const heading = random.range(0, 2 * Math.PI);
        input.press('x', cos(heading) * 0.8);
        input.press('y', sin(heading) * 0.8);
      }
      const target = targetOf(world, bot);
      if (!target) return;
      input.movePointer(
        target[0] + random.range(-SHAKINESS, SHAKINESS),
        target[1] + random.range(-SHAKINESS, SHAKINESS),
      );
      input.press('fire');
    });
  },
});
