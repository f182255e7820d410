import {
  createStateChart,
  defineSystem,
  fireTrigger,
  Label,
  setParams,
  Sprite,
  StateChanged,
  StateMachine,
  Transform,
} from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'States and timelines' };

const chart = createStateChart({
  name: 'hero',
  params: { speed: 0 },
  states: { idle: { play: 'idle' }, run: { play: 'run' }, jump: { play: 'jump', rate: 0.5 } },
  transitions: [
    { to: 'jump', on: 'jump' },
    { from: 'idle', to: 'run', when: { speed: { above: 0 } } },
    { from: 'run', to: 'idle', when: { speed: 0 } },
    { from: 'jump', to: 'idle', done: true },
  ],
});

/** It stands in for a player. */
const steer = defineSystem({
  name: 'steer',
  phase: 'fixed',
  run(world) {
    const { tick } = world.time;
    for (const row of world.query(StateMachine)) {
      setParams(world, row, { speed: tick % 240 < 80 ? 0 : 60 });
      if (tick % 240 === 160) fireTrigger(world, row, 'jump');
    }
  },
});

export const stateMachine = {
  name: 'StateMachine',
  ...componentStory(StateMachine, {
    live: true,
    game: { ...SMALL, systems: [steer] },
    async build(game, part) {
      const { world } = game;
      const image = (await buildRoom(game)).frame('idle_0');
      const label = world.spawn(Transform({ y: 45 }), Label());
      world.on(StateChanged, ({ to }) => world.set(label, Label, { text: to }));
      world.spawn(Transform({ y: -12, scaleX: 3, scaleY: 3 }), Sprite({ image }), part, StateMachine({ chart }));
    },
  }),
};
