import { show } from '../show.ts';
import { createCrates } from './game.ts';

// A game keeps its engine, so the switch loads the page again. matter-js's engine is fetched only if it is chosen.
const isOnMatter = new URLSearchParams(location.search).get('engine') === 'matter';
const choice = document.querySelector('input') as HTMLInputElement;
choice.checked = isOnMatter;
choice.addEventListener('change', () => (location.search = choice.checked ? 'engine=matter' : ''));

await show(await createCrates('..', isOnMatter ? [(await import('gloam/matter')).matterPlugin] : []));
