import { defineComponent, defineSystem, GuiNode, GuiText, Persistent, TouchStick, type World } from 'gloam';
import { Progress } from './rules.ts';

const Hint = defineComponent('Hint');

export function spawnHint(world: World): void {
  world.spawn(
    Hint(),
    GuiNode({ alignX: 0, alignY: 0, margin: 4, safeArea: true }),
    GuiText({ size: 10, color: '#fff0d0', shadow: [1, 1] }),
  );
}

export const showHint = defineSystem({
  name: 'show-hint',
  phase: 'update',
  run(world) {
    const { hasKey, outcome } = world.resource(Progress);
    const hints = {
      playing: hasKey ? 'Now go to the blue door' : 'Find the key',
      caught: 'A slime got you. Press Space or tap to try again.',
      escaped: 'You escaped! Press Space or tap to play again.',
    };
    world.each([Hint, GuiText], (_, label) => {
      label.text = hints[outcome];
    });
  },
});

export function spawnTouchControls(world: World): void {
  const corner = GuiNode({ alignX: 0, alignY: 1, width: 48, height: 48, margin: 10, safeArea: true });
  world.spawn(Persistent(), corner, TouchStick());
}
