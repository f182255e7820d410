import { useBrowser } from '../support/browser.ts';

/** Gives a function that opens a page with a game of 200 x 100 at its top left, and some HTML after it. */
export function useGamePage() {
  const openPage = useBrowser();
  return async function openGame({ html = '', bindings = {}, before = undefined, options = {} } = {}) {
    const page = await openPage(undefined, options);
    if (before) await page.evaluate(before);
    await page.evaluate(
      async ([html, bindings]) => {
        const game = G.createGame({ width: 200, height: 100 });
        const { world, input } = game;
        const warnings = [];
        world.on(G.Warning, ({ message }) => warnings.push(message));
        world.spawn(G.Camera());
        input.bind(bindings);
        const box = (window.box ??= document.body.appendChild(document.createElement('div')));
        Object.assign(box.style, { width: '200px', height: '100px' });
        const view = await G.mount(game, box, { run: false });
        document.body.insertAdjacentHTML('beforeend', html);
        /** The keys that were kept from the page. */
        const kept = [];
        addEventListener('keydown', (event) => event.defaultPrevented && kept.push(event.code));
        const step = () => view.frame(1 / 60);
        const device = world.resource(G.Device);
        Object.assign(window, { game, world, input, device, view, step, warnings, kept });
        step();
      },
      [html, bindings],
    );
    return {
      page,
      /** Runs a frame, and gives what went down in it. */
      pressed: () => page.evaluate(() => (step(), input.pressedControls)),
      /** Those of some controls that are down. */
      held: (...names) =>
        page.evaluate((names) => (step(), step(), names.filter((name) => input.axis(name) > 0)), names),
      focused: () => page.evaluate(() => document.activeElement.localName),
      async press(...keys) {
        for (const key of keys) {
          await page.keyboard.press(key);
          await page.evaluate(() => step());
        }
      },
      async clickOn(selector) {
        const point = await page.evaluate((selector) => {
          const { x, y, width, height } = document.querySelector(selector).getBoundingClientRect();
          return [x + width / 2, y + height / 2].map(Math.round);
        }, selector);
        await page.mouse.click(...point);
        await page.evaluate(() => step());
      },
    };
  };
}
