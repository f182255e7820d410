import {
  defineComponent,
  defineSystem,
  GuiNode,
  GuiText,
  Persistent,
  TouchButton,
  TouchStick,
  type World,
} from 'gloam';
import { Progress } from './rules.ts';

const Score = defineComponent('Score');

export function spawnScore(world: World): void {
  world.spawn(
    Score(),
    GuiNode({ alignX: 0, alignY: 0, margin: 6, safeArea: true }),
    GuiText({ size: 10, color: '#fff0d0' }),
  );
}

export const showScore = defineSystem({
  name: 'show-score',
  phase: 'update',
  run(world) {
    const { coins, total, hasWon } = world.resource(Progress);
    world.each([Score, GuiText], (_, label) => {
      label.text = hasWon
        ? `You made it, with ${coins} of ${total} coins! Jump to play again.`
        : `Coins: ${coins} of ${total}`;
    });
  },
});

export function spawnTouchControls(world: World): void {
  const corner = { alignY: 1, width: 48, height: 48, margin: 10, safeArea: true };
  world.spawn(Persistent(), GuiNode({ ...corner, alignX: 0 }), TouchStick());
  world.spawn(Persistent(), GuiNode({ ...corner, alignX: 1 }), TouchButton({ control: 'TouchJump' }));
}
