import { useBrowser } from '../support/browser.ts';

const openPage = useBrowser();

/** Runs in the page: notes the sources of each program that is linked, and stops the game from running by itself. */
function watchLinks() {
  window.requestAnimationFrame = () => 0;
  window.links = [];
  const { linkProgram } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.linkProgram = function (program) {
    const shaders = this.getAttachedShaders(program);
    links.push(shaders.map((shader) => this.getShaderSource(shader)).join());
    linkProgram.call(this, program);
  };
}

/** Runs in the page. `play` draws every tenth frame, and `place` moves what has a component. */
function addControls() {
  const { world } = game;
  const componentOf = (row, name) => world.components(row).find((component) => component.name === name);
  const rowsWith = (name) => [...world.query()].filter((row) => componentOf(row, name));
  window.write = (owner, name, values) =>
    rowsWith(owner).forEach((row) => world.set(row, componentOf(row, name), values));
  window.texts = () => rowsWith('GuiText').map((row) => world.get(row, componentOf(row, 'GuiText')).text);
  window.play = async (frames, ...held) => {
    for (const control of held) game.input.press(control);
    for (let i = 0; i < frames; i++) {
      if (i % 10 === 1) view.frame(1 / 60);
      else game.step(1 / 60);
      await new Promise((resolve) => setTimeout(resolve));
    }
    for (const control of held) game.input.release(control);
    view.frame(1 / 60);
  };
  window.playUntil = async (text, ...held) => {
    for (let i = 0; i < 40 && !texts().some((shown) => shown.includes(text)); i++) await play(20, ...held);
    if (!texts().some((shown) => shown.includes(text))) throw new Error(`"${text}" never showed.`);
  };
}

const PLAYS = {
  platformer: async () => {
    await play(5);
    await playUntil('0 / 17', 'Enter');
    await play(40);
    await play(30, 'Space');
    await play(90, 'ArrowRight');
    await playUntil('Paused', 'Escape');
    for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await play(1, key);
    await playUntil('Fullscreen');
    await play(1, 'Escape');
    await play(5, 'Escape');
    write('Hero', 'Transform', { x: 900, y: -290 });
    await playUntil('/ 36', 'ArrowRight');
    write('Hero', 'Transform', { x: 1060, y: -210 });
    await playUntil('Daylight!', 'ArrowRight');
  },
  village: async () => {
    for (const [hour, x, y] of [
      [18, 0, 70],
      [12, -300, 350],
      [23, 300, -250],
    ]) {
      write('Day', 'Day', { hour });
      write('Camera', 'Transform', { x, y });
      await play(1);
    }
  },
  crates: async () => {
    game.input.movePointer(20, 100);
    await play(2, 'MouseLeft');
    await play(2, 'KeyP');
    await playUntil('Burst 1');
  },
  dungeon: async () => {
    await playUntil('Coins 1', 'KeyD', 'ArrowLeft');
    await play(40, 'KeyW');
  },
  arena: async () => {
    await play(40, 'KeyD', 'Space');
  },
  playground: async () => {
    await play(30, 'ArrowRight');
  },
  lava: async () => {
    game.input.movePointer(240, 60);
    await play(2, 'MouseLeft');
  },
  survivors: async () => {
    await play(1);
    for (let i = 0; i < 12; i++) {
      game.input.press('Enter', 1 - (i % 2));
      game.step(1 / 60);
    }
    write('Foe', 'Transform', { x: 615, y: -352 });
    await play(22, 'KeyD');
    if (texts().some((text) => text.endsWith('Slain 0'))) throw new Error('No bolt has hit.');
    write('Hero', 'Hero', { gems: 9 });
    await playUntil('Level 2');
  },
  stress: async () => {
    await play(3, 'MouseLeft');
    await play(2, 'KeyR');
  },
};

test.each(Object.keys(PLAYS))(
  'the %s example links its shaders while it loads, each once, and none in play',
  async (name) => {
    const url = process.env.GLOAM_EXAMPLES_URL + (name === 'platformer' ? '' : `${name}/`);
    const page = await openPage(url, { hasTouch: name === 'platformer' }, (opened) => opened.addInitScript(watchLinks));
    await page.waitForFunction(() => window.view, undefined, { polling: 50 });
    const loaded = await page.evaluate(() => links.splice(0));
    await page.evaluate(addControls);
    await page.evaluate(PLAYS[name]);
    const inPlay = await page.evaluate(() =>
      links.map((source) => [...new Set(source.match(/(?<=#define )[A-Z_]+$/gm))].join(' ')),
    );
    expect(loaded.length).toBeGreaterThan(0);
    expect({ inPlay, repeats: loaded.length - new Set(loaded).size }).toEqual({ inPlay: [], repeats: 0 });
  },
  120_000,
);
