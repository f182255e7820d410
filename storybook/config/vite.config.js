import { alias } from '../../scripts/entry-points.js';

// Scanning the entry points finds every dependency at the start, so the first story does not reload the page.
export default { resolve: { alias }, optimizeDeps: { entries: ['../app/{storybook,models,pixi,spine}.ts'] } };
