export { matterBodyOf, matterEngineOf } from '../components/matter/real-objects.ts';
export type { MatterScene } from '../components/matter/spawn-matter.ts';
export { matterPlugin, spawnMatter } from './features/matter.ts';
