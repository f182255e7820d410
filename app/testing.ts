export {
  createTestWorld,
  recordDeviceRequests,
  recordEvents,
  recordSounds,
  runSystem,
  type RecordedSound,
} from './testing/test-world.ts';
export {
  readDrawList,
  type DrawnCorner,
  type DrawnFrame,
  type DrawnLight,
  type DrawnQuad,
  type DrawnTriangle,
} from './testing/read-draw-list.ts';
export {
  createTestAtlas,
  createTestMap,
  createTestSound,
  createTestTiles,
  type TestAtlasOptions,
  type TestTileOptions,
} from './testing/stand-ins.ts';
export { matchers, type GloamMatchers } from './testing/matchers.ts';
