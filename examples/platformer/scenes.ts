import { blur, Camera, defineResource, defineScene, GameObject, GuiText, Input, popScene, pushScene } from 'gloam';
import { switchScene, type Scene, type World } from 'gloam';
import { Coin, Escaped, Score } from './coins.ts';
import { CAVE_FILTERS, spawnLevel } from './level.ts';
import { ScoreText, spawnHud, spawnMenu, spawnSettingsButton } from './screens.ts';
import { Player } from './settings.ts';
import { sound } from './sounds.ts';

export const Touchscreen = defineResource('Touchscreen', () => ({ hasTouch: false }), { saved: false });

const goTo = (world: World, scene: Scene): void => void switchScene(world, scene, { fade: 0.5 });
const art = 'cave/things.json';

/** A menu in front of a level that nobody plays. */
function screen(name: string, map: 'cave/level.tmx' | 'cave/depths.tmx', show: (world: World) => void): Scene {
  return defineScene({
    name,
    owns: 'its-own',
    assets: { map, art },
    enter({ world, assets }) {
      world.set(spawnLevel(world, assets.map, assets.art), GameObject, { enabled: false });
      show(world);
    },
  });
}

function level(name: string, map: 'cave/level.tmx' | 'cave/depths.tmx', next: () => Scene): Scene {
  return defineScene({
    name,
    owns: 'its-own',
    assets: { map, art },
    systems: [
      {
        name: `play-${name}`,
        phase: 'update',
        run(world) {
          const { coins, total } = world.resource(Score);
          const text = `${coins} / ${total}   ${world.resource(Player).name}`.trim();
          for (const row of world.query(ScoreText)) world.set(row, GuiText, { text });
          if (world.resource(Input).pressed('pause')) void pushScene(world, pause);
          if (world.read(Escaped).length === 0) return;
          sound(world, 'win');
          goTo(world, next());
        },
      },
    ],
    enter({ world, assets }) {
      spawnLevel(world, assets.map, assets.art);
      world.resource(Score).total += world.query(Coin).length;
      spawnHud(world, assets.art, world.resource(Touchscreen).hasTouch);
    },
  });
}

export const title: Scene = screen('title', 'cave/level.tmx', (world) => {
  world.setResource(Score, { coins: 0, total: 0 });
  spawnMenu(world, 'The Cave', 'Find the way out', { Play: () => goTo(world, cave) });
  spawnSettingsButton(world);
});

export const cave = level('cave', 'cave/level.tmx', () => depths);

export const depths = level('depths', 'cave/depths.tmx', () => ending);

export const ending = screen('ending', 'cave/depths.tmx', (world) => {
  const { coins, total } = world.resource(Score);
  const who = world.resource(Player).name.trim() || 'You';
  spawnMenu(world, 'Daylight!', `${who} found ${coins} of ${total} coins`, { Again: () => goTo(world, title) });
});

export const pause = defineScene({
  name: 'pause',
  owns: 'its-own',
  systems: [
    {
      name: 'resume',
      phase: 'update',
      run: (world) => void (world.resource(Input).pressed('pause') && popScene(world)),
    },
  ],
  enter({ world, onLeave }) {
    const camera = world.entity(world.query(Camera).rows[0]);
    world.set(camera, Camera, { filters: [...CAVE_FILTERS, blur({ radius: 3 })] });
    onLeave(() => world.set(camera, Camera, { filters: CAVE_FILTERS }));
    spawnMenu(world, 'Paused', 'The cave can wait', { Resume: () => popScene(world), Quit: () => goTo(world, title) });
    spawnSettingsButton(world);
  },
});
