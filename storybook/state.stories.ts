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
import { createTimeline, GameObject, Light, TimelineEvent, TimelinePlayer } from 'gloam';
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

const discovery = createTimeline({
  name: 'discovery',
  duration: 5,
  tracks: [
    {
      target: 'hero',
      component: Transform,
      keys: [
        { time: 0, values: { x: -100, scaleX: 1 } },
        { time: 1.5, values: { x: 30 }, easing: 'sine-out' },
        { time: 3.5, values: { x: 30, scaleX: -1 }, easing: 'step' },
        { time: 4.5, values: { x: -140 }, easing: 'quad-in' },
      ],
    },
    {
      target: 'crystal',
      component: Light,
      keys: [
        { time: 0, values: { power: 0.5, color: '#8cf' } },
        { time: 2, values: { power: 0.5, color: '#8cf' } },
        { time: 3.2, values: { power: 5, color: '#f46' }, easing: 'cubic-in' },
      ],
    },
  ],
  animations: [
    { time: 0, target: 'hero', play: 'run' },
    { time: 1.4, target: 'hero', play: 'idle' },
    { time: 3.5, target: 'hero', play: 'run', rate: 2 },
  ],
  events: [
    { time: 0, name: 'At last, the crystal.' },
    { time: 3.2, name: 'Oh.' },
  ],
});

export const timelinePlayer = {
  name: 'TimelinePlayer',
  ...componentStory(TimelinePlayer, {
    live: true,
    values: { loop: true },
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const art = await buildRoom(game, '#778');
      const crystal = Sprite({ image: art.frame('pink-crystal'), anchor: [0.5, 0] });
      world.spawn(GameObject({ name: 'crystal' }), Transform({ x: 70, y: -48 }), crystal, Light({ radius: 140 }));
      world.spawn(GameObject({ name: 'hero' }), Transform({ y: -36 }), Sprite({ image: art.frame('idle_0') }));
      const label = world.spawn(Transform({ y: 40 }), Label());
      world.on(TimelineEvent, ({ name }) => world.set(label, Label, { text: name }));
      world.spawn(part, TimelinePlayer({ timeline: discovery }));
    },
  }),
};
