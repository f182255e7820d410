import {
  Animation,
  defineComponent,
  defineEvent,
  defineResource,
  defineSystem,
  field,
  Light,
  TriggerEntered,
} from 'gloam';
import { burst, Flash } from '../effects.ts';
import { puff, SPARKS } from './particles.ts';
import { sound } from './sounds.ts';

export const Coin = defineComponent('Coin', { sparkle: field.asset(Animation) });

export const Exit = defineComponent('Exit');

export const Score = defineResource('Score', () => ({ coins: 0, total: 0 }));

export const Escaped = defineEvent('Escaped');

export const collectCoins = defineSystem({
  name: 'collect-coins',
  phase: 'fixed',
  after: 'physics',
  run(world) {
    for (const { trigger } of world.read(TriggerEntered)) {
      if (world.has(trigger.entity, Exit)) {
        world.remove(trigger.entity, Exit);
        world.emit(Escaped);
      }
      if (!world.has(trigger.entity, Coin)) continue;
      const { sparkle } = world.get(trigger.entity, Coin);
      if (sparkle)
        burst(world, sparkle, trigger.position, Light({ color: '#ffd45e', radius: 70, height: 16 }), Flash());
      puff(world, SPARKS, trigger.position);
      sound(world, 'coin', { at: trigger.position });
      world.despawn(trigger.entity);
      world.resource(Score).coins++;
    }
  },
});
