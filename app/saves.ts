export type { SaveChoice } from './saves/choice.ts';
export { loadGame, saveGame, type LoadedGame, type SaveOptions } from './saves/save-game.ts';
export { openSaves, type Saves, type SavesOptions, type SlotOptions } from './saves/slots.ts';
export type { SaveSlot } from './saves/slot-file.ts';
