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
  type DrawnShape,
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
export type { PictureOptions } from './testing/match-picture.ts';
export { printWorld, worldSerializer } from './testing/print-world.ts';
export { runStory, storiesOf, type RunStoryOptions } from './testing/run-story.ts';
export { runUntil, type RunUntilOptions } from './testing/run-until.ts';
export {
  clickGuiNode,
  dragGuiNode,
  pressKeys,
  readTooltip,
  typeText,
  type GuiPointOptions,
} from './testing/work-gui.ts';
