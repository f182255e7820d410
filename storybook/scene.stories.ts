import {
  defineComponent,
  defineScene,
  defineSystem,
  field,
  Flipbook,
  GuiButton,
  GuiClicked,
  GuiNode,
  GuiText,
  Light,
  Persistent,
  popScene,
  pushScene,
  Sprite,
  startTimer,
  switchScene,
  Transform,
  type Entity,
  type Scene,
} from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Scenes' };

const room = (frame: string, next: () => Scene): Scene =>
  defineScene({
    name: frame,
    owns: 'its-own',
    assets: { art: 'cave/things.json' },
    enter({ world, assets }) {
      for (const x of [-70, 70])
        world.spawn(Transform({ x, y: -20, scaleX: 3, scaleY: 3 }), Sprite({ image: assets.art.frame(frame) }));
      const coin = [
        Flipbook({ animation: assets.art.animation('coin') }),
        Transform({ x: ((world.query(Persistent).length % 8) - 4) * 14, y: 30 }),
      ];
      world.spawn(...coin, Persistent());
      startTimer(world, 2, { onFire: () => void switchScene(world, next(), { fade: 0.6 }) });
    },
  });
const crates: Scene = room('crate', () => crystals);
const crystals = room('blue-crystal', () => crates);

/** Each scene leaves a coin behind. */
export const persistent = {
  name: 'Persistent',
  ...componentStory(Persistent, {
    live: true,
    game: SMALL,
    async build(game) {
      await buildRoom(game);
      await switchScene(game.world, crates);
    },
  }),
};

const Orb = defineComponent('Orb', { reach: field.number(36, { min: 10, max: 60 }) });

const circle = defineSystem({
  name: 'circle',
  phase: 'fixed',
  run(world) {
    const { rows } = world.query(Orb);
    rows.forEach((row, i) => {
      const { reach } = world.get(row, Orb);
      const angle = world.time.elapsed * 2 + (i / rows.length) * 2 * Math.PI;
      world.set(row, Transform, { x: reach * Math.cos(angle), y: (reach * Math.sin(angle)) / 2 });
    });
  },
});

/** The menu owns only its own, so each orb that it gives the hero stays when it closes. */
export const LevelUpMenu = {
  ...componentStory(Orb, {
    game: { ...SMALL, systems: [circle] },
    async build(game, orb) {
      const { world } = game;
      const art = await buildRoom(game, '#556');
      const hero = world.spawn(Transform({ y: -36 }), Flipbook({ animation: art.animation('run') }));
      const giveOrb = (): Entity =>
        world.spawn(
          orb,
          Transform({ parent: hero }),
          Flipbook({ animation: art.animation('sparkle') }),
          Sprite({ lit: false }),
          Light({ color: '#6cf', radius: 60, power: 2 }),
        );
      const open = (): Promise<void> => pushScene(world, menu, { freeze: false });
      const menu = defineScene({
        name: 'level-up',
        owns: 'its-own',
        enter() {
          const button = world.spawn(GuiNode({ alignY: 0.2 }), GuiButton(), GuiText({ text: 'Level up: take an orb' }));
          world.on(GuiClicked, button, () => {
            giveOrb();
            startTimer(world, 2, { owner: hero, onFire: () => void open() });
            popScene(world);
          });
        },
      });
      giveOrb();
      await open();
    },
  }),
};
