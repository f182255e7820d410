import { addStrings, Camera, Environment, GuiBox, GuiButton, GuiClicked, GuiNode, GuiText, Label } from 'gloam';
import { materials, RichText, setLanguage, Sprite, systemFont, Transform, Translated, Typewriter } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Text' };

export const label = {
  name: 'Label',
  ...componentStory(Label, {
    live: true,
    values: { text: 'Mind the step, and keep your lantern dry.', width: 130, outline: 1, color: '#ffd45e' },
    game: SMALL,
    async build(game, part) {
      const art = await buildRoom(game, '#88a');
      game.world.spawn(part, Transform({ y: 10 }));
      game.world.spawn(Transform({ y: -32 }), Sprite({ image: art.frame('door') }));
    },
  }),
};

export const InFog = {
  ...componentStory(Label, {
    live: true,
    values: { text: 'This way', material: materials.fogOnly, billboard: 'full', outline: 1 },
    game: SMALL,
    build({ world }, part) {
      world.spawn(Camera({ projection: 'perspective', distance: 120 }), Transform({ rotationX: 1.1 }));
      world.spawn(
        Environment({ ambient: '#111', clearColor: '#235', fogColor: '#235', fogDensity: 1, fogNear: 90, fogFar: 380 }),
      );
      for (let i = 0; i < 6; i++) world.spawn(part, Transform({ y: i * i * 8 + i * 18 - 40 }));
    },
  }),
};

export const AnyScript = {
  ...componentStory(Label, {
    live: true,
    values: {
      text: 'Twilight\nΛυκόφως\nСумерки',
      font: systemFont('sans-serif', { bold: true }),
      size: 22,
      outline: 2,
    },
    game: { ...SMALL, filtering: 'linear' },
    async build(game, part) {
      await buildRoom(game, '#88a');
      game.world.spawn(part);
    },
  }),
};

export const richText = {
  name: 'RichText',
  ...componentStory(RichText, {
    live: true,
    game: SMALL,
    async build(game, part) {
      const art = await buildRoom(game, '#88a');
      const text =
        '[size=20][b]Toll[/b][/size]\nPay [color=#ffd45e]3 [image=coin][/color] to cross the [wave][color=#7ec8ff]deep water[/color][/wave], ' +
        'or [i]wake[/i] [shake][color=#ff7060]the keeper[/color][/shake]. [link=rules]Read the rules[/link].';
      const sign = game.world.spawn(Label({ text, width: 150, shadow: [1, 1] }), part);
      game.world.set(sign, RichText, { pictures: { coin: art.animation('coin').frames[0] } });
    },
  }),
};

export const typewriter = {
  name: 'Typewriter',
  ...componentStory(Typewriter, {
    live: true,
    values: { speed: 20 },
    game: SMALL,
    async build(game, part) {
      await buildRoom(game, '#88a');
      const text = 'You came after all.[pause] I had [i]almost[/i] given up hope.';
      game.world.spawn(GuiNode({ width: 160, alignY: 1, margin: 6 }), GuiBox(), GuiText({ text }), RichText(), part);
    },
  }),
};

export const translated = {
  name: 'Translated',
  ...componentStory(Translated, {
    live: true,
    values: { key: 'keys', values: { count: 3 } },
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      await buildRoom(game, '#88a');
      addStrings(world, 'en', { keys: { one: 'You have {count} key', other: 'You have {count} keys' } });
      addStrings(world, 'fr', { keys: { one: 'Vous avez {count} clé', other: 'Vous avez {count} clés' } });
      addStrings(world, 'cs', {
        keys: { one: 'Máš {count} klíč', few: 'Máš {count} klíče', other: 'Máš {count} klíčů' },
      });
      world.spawn(Transform({ y: 14 }), Label({ size: 20, outline: 1 }), part);
      Object.entries({ en: 'English', fr: 'Français', cs: 'Čeština' }).forEach(([language, text], i) => {
        const button = world.spawn(GuiNode({ alignX: i / 2, alignY: 1, margin: 6 }), GuiButton(), GuiText({ text }));
        world.on(GuiClicked, button, () => setLanguage(world, language));
      });
    },
  }),
};
