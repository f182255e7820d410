import {
  defineComponent,
  defineEvent,
  defineResource,
  defineSystem,
  field,
  Animation,
  Light,
  TriggerEntered,
} from 'gloam';
import { burst, Flash } from '../effects.ts';

export const Coin = defineComponent('Coin', { sparkle: field.asset(Animation) });

export const Score = defineResource('Score', () => ({ coins: 0 }));

export const Collected = defineEvent<{ coins: number }>('Collected');

export const collectCoins = defineSystem({
  name: 'collect-coins',
  phase: 'fixed',
  after: 'physics',
  run(world) {
    for (const { trigger } of world.read(TriggerEntered)) {
      if (!world.has(trigger.entity, Coin)) continue;
      const { sparkle } = world.get(trigger.entity, Coin);
      if (sparkle)
        burst(world, sparkle, trigger.position, Light({ color: '#ffd45e', radius: 70, height: 16 }), Flash());
      world.despawn(trigger.entity);
      world.emit(Collected, { coins: ++world.resource(Score).coins });
    }
  },
});
