import * as G from 'gloam';
import { artOf, gemsFor, GIFTS, Hero, name, named, NIGHT, RELICS, Worn } from './rules.ts';

export const LINES = [
  'You came, lamplighter. The dead are [wave][color=#8e8]restless[/color][/wave] tonight.',
  'Your lantern strikes by itself. Keep moving, and gather the [image=gem] that they drop.',
  'The [shake][color=#f77]horned ones[/color][/shake] carry relics. Wear the best, and live until dawn.',
];

const size = (width: number, height = width): G.Part => G.GuiNode({ width, height });
const text = (text: string, size = 10): G.Tree => [G.GuiText({ text, size, align: 'center' })];
const picture = (world: G.World, frame: string): G.Part => G.GuiImage({ image: artOf(world).frame(frame) });
const button = (text: string): G.Tree => [name(text), G.GuiButton(), G.GuiText({ text })];
const row = (...children: G.Tree[]): G.Tree => [G.GuiNode({ flow: 'row', gap: 6 }), ...children];
const menu = (world: G.World, title: string, ...tree: G.Tree): G.Entity =>
  G.spawnTree(world, [name(title), G.GuiModal({ dismiss: 'never' }), G.GuiNode({ flow: 'column', gap: 8 }), ...tree]);

export function spawnGui(world: G.World, target: G.Entity): void {
  world.spawn(name('gems'), G.GuiNode({ height: 5, widthShare: 1, alignY: 0 }), G.GuiProgress({ color: '#4cf' }));
  world.spawn(name('status'), G.GuiNode({ alignX: 0, alignY: 0, margin: 9 }), G.GuiText({ outline: 1 }));
  world.spawn(name('health'), G.GuiFollow({ target, y: -7 }), size(22, 4), G.GuiProgress({ max: 100, color: '#6d6' }));
  G.spawnTree(world, [...button('Bag'), G.GuiNode({ alignX: 1, alignY: 0, margin: 9 })]);

  const slot = [size(34), G.GuiBox(), G.GuiDropTarget({ effect: 'swap' })];
  const slots = Array.from({ length: 9 }, (_, i) => (i < 3 ? [...slot, G.GuiBox({ panel: 'worn' }), Worn()] : slot));
  const grid = [name('slots'), G.GuiNode({ flow: 'grid', columns: 3, gap: 3 }), ...slots];
  const closed = [G.GuiModal({ dismiss: 'hide' }), G.GuiNode({ visible: false })];
  menu(world, 'bag', ...closed, text('The top row is worn'), grid, row(...['Close', 'Save', 'Load'].map(button)));

  const markup = G.RichText({ pictures: artOf(world), clock: 'real' });
  const speech = [
    name('speech'),
    size(250, 40),
    G.GuiText({ text: LINES[0] }),
    markup,
    G.Typewriter({ clock: 'real' }),
  ];
  const strip = G.GuiNode({ flow: 'row', alignY: 1, margin: 12 });
  menu(world, 'dialogue', strip, [size(54), picture(world, 'keeper')], speech, button('Next'));
}

/** Puts a relic in the first free slot, and tells whether it could. */
export function stow(world: G.World, relic: string): boolean {
  const parent = G.childrenOf(world, named(world, 'slots')).find((slot) => G.childrenOf(world, slot).length === 0);
  if (!parent || !(relic in RELICS)) return false;
  const tip = G.GuiTooltip({ text: RELICS[relic as keyof typeof RELICS] });
  world.spawn(name(relic), G.Transform({ parent }), size(22), picture(world, relic), G.GuiDraggable(), tip);
  return true;
}

/** Shows how the hero is doing, and opens a menu for a new level or the end of the night. */
export const progress = G.defineSystem({
  name: 'progress',
  phase: 'fixed',
  run(world) {
    const { health, gems, level, kills, time } = world.get(named(world, 'hero'), Hero);
    world.set(named(world, 'health'), G.GuiProgress, { value: Math.max(0, health) });
    world.set(named(world, 'gems'), G.GuiProgress, { value: gems, max: gemsFor(level) });
    world.set(named(world, 'status'), G.GuiText, { text: `Dawn in ${Math.ceil(NIGHT - time)}\nSlain ${kills}` });
    if (named(world, 'menu')) return;
    if (health <= 0 || time >= NIGHT) {
      const title = text(health > 0 ? 'Dawn breaks!' : 'The lantern goes out', 20);
      menu(world, 'menu', title, text(`You laid ${kills} to rest.`), row(button('Again'), button('Load')));
    } else if (gems >= gemsFor(level)) {
      world.set(named(world, 'hero'), Hero, { gems: gems - gemsFor(level), level: level + 1, health: health + 15 });
      const offers = Object.entries(GIFTS).toSpliced(world.random.integer(0, 3), 1);
      const card = [G.GuiButton(), G.GuiNode({ flow: 'column', gap: 6, width: 100, padding: 6 })];
      const cards = offers.map(([gift, words]) => [name(gift), ...card, [size(33), picture(world, gift)], text(words)]);
      menu(world, 'menu', text(`Level ${level + 1}`, 20), row(...cards));
    }
  },
});
