export { createTestWorld, recordEvents, recordSounds, runSystem, type RecordedSound } from './testing/test-world.ts';
export { readDrawList, type DrawnFrame, type DrawnLight, type DrawnQuad } from './testing/read-draw-list.ts';
export {
  createTestAtlas,
  createTestMap,
  createTestSound,
  createTestTiles,
  type TestAtlasOptions,
  type TestTileOptions,
} from './testing/stand-ins.ts';
export { matchers, type GloamMatchers } from './testing/matchers.ts';
