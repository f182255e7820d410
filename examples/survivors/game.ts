import * as G from 'gloam';
import { openSaves, type Saves } from 'gloam/saves';
import { fight, STANDING, TRAIL } from './fight.ts';
import { LINES, progress, spawnGui } from './menus.ts';
import * as rules from './rules.ts';

const { GIFTS, Hero, heroChart, name, named, Ranks } = rules;
const START = G.Transform({ x: 576, y: -352 });

const night = G.defineScene({
  name: 'night',
  assets: { map: 'survivors/graveyard.tmj', art: 'survivors/things.json' },
  systems: [fight, progress],
  enter({ world, assets: { map, art } }) {
    world.spawn(G.Environment({ ambient: '#565c94' }));
    const tilemap = world.spawn(name('map'), G.Tilemap({ map, collide: false }), G.Occluder());
    const fire = G.Light({ color: '#f94', radius: 110, height: 24, power: 1.8, penetration: 12 });
    G.spawnObjects(world, tilemap, {
      prop: (object) => [STANDING, G.Sprite({ image: art.frame(object.name) })],
      brazier: () => [STANDING, G.Flipbook({ animation: art.animation('brazier') }), fire],
    });
    const look = [STANDING, G.Sprite({ image: art.frame('idle_0') }), G.SpriteFlash({ color: '#f44', amount: 0 })];
    const moves = [G.StateMachine({ chart: heroChart }), G.CrowdAgent({ tilemap, radius: 5, mass: 8 })];
    const lantern = G.Light({ color: '#ffc884', radius: 170, height: 50, power: 1.5, penetration: 12 });
    const hero = world.spawn(name('hero'), START, Hero(), Ranks(), ...look, ...moves, lantern, G.Transform({ z: 0.5 }));
    const filters = [G.bloom({ threshold: 0.8, strength: 0.5 }), G.toneMap(), G.vignette()];
    G.follow(world, world.spawn(START, G.Camera({ filters }), G.CameraBounds({ tilemap })), hero);
    spawnGui(world, hero);
    G.prepareShaders(world, TRAIL, G.Figure({ lit: false }));
  },
});

/** Does what a button or a key stands for. */
async function act(world: G.World, saves: Saves, action: string): Promise<void> {
  const [bag, speech] = [named(world, 'bag'), named(world, 'speech')];
  if (/Bag|Close/.test(action)) world.set(bag, G.GuiNode, { visible: !world.get(bag, G.GuiNode).visible });
  else if (action === 'Again') await G.switchScene(world, night);
  else if (action === 'Save') await saves.save(world, 'night');
  else if (action === 'Load' && (await saves.has('night'))) await saves.load(world, 'night');
  else if (action === 'Next' && G.isTyping(world, speech)) G.finishTyping(world, speech);
  else if (action === 'Next') {
    const text = LINES[LINES.indexOf(world.get(speech, G.GuiText).text) + 1];
    if (text) world.set(speech, G.GuiText, { text });
    else world.despawn(named(world, 'dialogue'));
  } else if (action in GIFTS) {
    world.each([Ranks], (ranks) => void ranks[action as keyof typeof GIFTS]++);
    world.despawn(named(world, 'menu'));
  }
}

export const SAVING = { definitions: { ...rules, night } };

/** A lamplighter must last until dawn in a graveyard, against thousands. */
export async function createSurvivors(assets = '', saves = openSaves('survivors', SAVING)): Promise<G.Game> {
  const run = (world: G.World): void => {
    const clicked = world.read(G.GuiClicked).map(({ entity }) => world.get(entity, G.GameObject).name);
    const keyed = ['Bag', 'Save', 'Load'].filter((action) => world.resource(G.Input).pressed(action.toLowerCase()));
    for (const action of [...clicked, ...keyed]) act(world, saves, action).catch((error) => world.warn(error));
    world.time.paused = world.query(G.GuiModal).rows.some((row) => world.get(row, G.GuiNode).visible);
  };
  const systems = [G.defineSystem({ name: 'controls', phase: 'update', run })];
  const game = G.createGame({ width: 480, height: 270, filtering: 'nearest', assets, systems, plugins: [night] });
  const way = (key: string, name: string): string[] => [key, `Arrow${name}`, `GamepadLeftStick${name}`];
  game.input.bind({
    x: { negative: way('KeyA', 'Left'), positive: way('KeyD', 'Right') },
    y: { negative: way('KeyS', 'Down'), positive: way('KeyW', 'Up') },
    ...{ bag: ['KeyB', 'GamepadStart'], save: ['KeyK'], load: ['KeyL'] },
  });
  G.mergeTheme(game.world, { panels: { worn: { color: '#3a2c20', border: 1, borderColor: '#fc6' } } });
  await G.switchScene(game.world, night);
  return game;
}
