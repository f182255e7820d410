import type { Game } from 'gloam';
import { mount } from 'gloam/browser';
import type { Inspector } from 'gloam/inspector';

/** Mounts an example, with the inspector on F2. */
export async function show(game: Game): Promise<void> {
  const view = await mount(game, document.body);
  let inspector: Inspector | undefined;
  addEventListener('keydown', async ({ code }) => {
    if (code !== 'F2') return;
    const { inspect } = await import('gloam/inspector');
    inspector = inspector ? void inspector.close() : inspect(game, view);
  });
  // For the browser's console.
  Object.assign(window, { game, view });
}
