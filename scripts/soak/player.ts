import { includeDisabled, Random, SceneChanged, Screen, Warning, type Game } from 'gloam';
import { Physics } from '../../components/physics/internal/physics-link.ts';
import { createCrates } from '../../examples/crates/game.ts';
import { createDungeon } from '../../examples/dungeon/game.ts';
import { createLavaCave } from '../../examples/lava/game.ts';
import { createCave } from '../../examples/platformer/game.ts';
import { createPlayground } from '../../examples/playground/game.ts';
import { createStress } from '../../examples/stress/game.ts';
import { createSurvivors } from '../../examples/survivors/game.ts';
import { createVillage } from '../../examples/village/game.ts';

export type Counts = Record<string, number>;

export const EXAMPLES: Record<string, (assets: string) => Promise<Game>> = {
  platformer: createCave,
  crates: createCrates,
  dungeon: createDungeon,
  lava: createLavaCave,
  playground: createPlayground,
  village: createVillage,
  stress: createStress,
  survivors: createSurvivors,
};

const KEYS = [
  'ArrowRight',
  'ArrowRight',
  'ArrowLeft',
  'ArrowUp',
  'ArrowDown',
  'Space',
  'Enter',
  'KeyW',
  'KeyA',
  'KeyS',
  'KeyD',
];

/** Seeded random input, at uneven frame times. */
export class Player {
  readonly game: Game;
  ticks = 0;
  scenes = 0;
  readonly random = new Random(1);
  private frames = 0;

  constructor(game: Game) {
    this.game = game;
    game.world.on(SceneChanged, () => this.scenes++);
    game.world.on(Warning, (warning) => {
      throw warning;
    });
  }

  async step(frame: (seconds: number) => void): Promise<void> {
    const { random } = this;
    const { world, input } = this.game;
    const { width, height } = world.resource(Screen);
    const happens = (chance: number): boolean => random.next() < chance;
    if (happens(0.2)) input.press(random.pick(KEYS), Number(happens(0.5)));
    if (happens(0.1)) input.movePointer(random.range(0, width), random.range(0, height));
    if (happens(0.1)) input.press('MouseLeft', Number(happens(0.3)));
    if (happens(0.02)) input.send({ kind: 'wheel', amount: random.range(-2, 2) });
    if (happens(0.01)) input.releaseAll();
    const tap = ++this.frames % 10 === 0 ? 'KeyR' : happens(0.004) ? 'Escape' : undefined;
    for (const value of tap ? [1, 0] : []) input.press(tap as string, value);
    const before = world.time.tick;
    frame(random.pick([1 / 144, 1 / 60, 1 / 60, 1 / 30, 0.1]));
    this.ticks += world.time.tick - before;
    if (this.frames % 50 === 0) this.checkNumbers();
    // Scenes load between frames.
    if (this.frames % 10 === 0) await new Promise((resolve) => setTimeout(resolve));
  }

  count(): Counts {
    const { world } = this.game;
    return { entities: world.query(includeDisabled).length, bodies: world.resource(Physics).bodies.size };
  }

  private checkNumbers(): void {
    const { world } = this.game;
    for (const row of world.query(includeDisabled)) {
      for (const { definition, columns } of world.registry.storesOf(row)) {
        const broken = Object.keys(columns).find(
          (name) => typeof columns[name][row] === 'number' && !Number.isFinite(columns[name][row]),
        );
        if (broken) throw new Error(`${definition.name}.${broken} of ${world.describe(row)} is not finite.`);
      }
    }
  }
}
