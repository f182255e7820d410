import {
  Camera,
  childrenOf,
  createGame,
  focusGuiNode,
  GuiBox,
  GuiButton,
  GuiCheckbox,
  GuiFollow,
  GuiList,
} from 'gloam';
import { GuiNode, GuiScroll, GuiSlider, GuiText, mergeTheme, spawnTree, Transform } from 'gloam';
import type { Entity, Tree, World } from 'gloam';
import { median, printTable, type Result } from './report.ts';

/** Fills a world, and may give what changes it before each frame. */
type Scene = (world: World) => ((frame: number) => void) | undefined;

const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));
const row = (index: number): Tree => [GuiButton(), GuiText({ text: `Row number ${index}` })];

/** 1,001 nodes, all in view: 500 buttons with a line of text each. */
function inventory(world: World): undefined {
  const slot = (index: number): Tree => [GuiButton(), GuiNode({ flow: 'row' }), [GuiText({ text: `Item ${index}` })]];
  const grid = spawnTree(world, [GuiBox(), GuiNode({ flow: 'grid', columns: 20, gap: 2 }), ...times(500, slot)]);
  focusGuiNode(world, childrenOf(world, grid)[0]);
}

function scrolling(world: World, list: Tree): (frame: number) => void {
  const entity = spawnTree(world, [GuiNode({ width: 300, height: 400 }), ...list]);
  return (frame) => world.set(entity, GuiScroll, { position: (frame * 7) % 1500 });
}

const UNCHANGED = '1,000 nodes, unchanged';
const REBUILT = '1,000 nodes, all laid out and drawn again';

const SCENES: Record<string, Scene> = {
  'No GUI': () => undefined,
  'A menu of 10 buttons, 10 sliders and 10 checkboxes, unchanged'(world): undefined {
    const controls = [GuiButton(), GuiSlider(), GuiCheckbox()];
    const lines = times(30, (i) => [controls[i % 3], GuiText({ text: `Setting ${i}` })]);
    focusGuiNode(world, childrenOf(world, spawnTree(world, [GuiBox(), GuiNode({ flow: 'column' }), ...lines]))[0]);
  },
  [UNCHANGED]: inventory,
  '1,000 nodes, and a score that changes'(world) {
    inventory(world);
    const score = world.spawn(GuiText());
    return (frame) => world.set(score, GuiText, { text: `Score: ${frame}` });
  },
  [REBUILT](world) {
    inventory(world);
    return () => mergeTheme(world, {});
  },
  'A `GuiList` of 100 rows, scrolling': (world) => scrolling(world, [GuiList({ count: 100, row })]),
  'A `GuiList` of 10,000 rows, scrolling': (world) => scrolling(world, [GuiList({ count: 10_000, row })]),
  'A `GuiScroll` of 10,000 children, scrolling': (world) => scrolling(world, [GuiScroll(), ...times(10_000, row)]),
  '200 health bars that follow'(world) {
    const bar = [GuiFollow({ y: 10 }), GuiNode({ width: 20, height: 4 }), GuiBox()];
    const foes: Entity[] = times(200, (i) => spawnTree(world, [Transform({ y: i * 3 - 300 }), bar]));
    return (frame) => foes.forEach((foe, i) => world.set(foe, Transform, { x: ((frame + i * 37) % 1600) - 800 }));
  },
};

function measure(scene: Scene): { frameMs: number } {
  const game = createGame({ width: 1920, height: 1080 });
  game.world.spawn(Camera());
  const change = scene(game.world);
  game.tick();
  const frames: number[] = [];
  for (const end = performance.now() + 1500; performance.now() < end;) {
    const began = performance.now();
    change?.(frames.length);
    game.tick();
    frames.push(performance.now() - began);
  }
  return { frameMs: median(frames.slice(frames.length / 2)) };
}

/** Whole headless frames, which end with the draw lists. The ratio is what an unchanged GUI saves. */
export function gui(): Result {
  const figures = Object.fromEntries(Object.entries(SCENES).map(([name, scene]) => [name, measure(scene)]));
  printTable(figures);
  const ratio = figures[REBUILT].frameMs / figures[UNCHANGED].frameMs;
  return { scene: 'gui', peer: 'laying out on every frame', ratio, ...figures };
}
