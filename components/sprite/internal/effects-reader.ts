import type { Entity, Row } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { Frame } from '../../../src/image/frame.ts';

/** Reads the flashes and outlines of one world. */
export interface EffectsReader {
  has(row: Row): boolean;
  write(row: Row, frame: Frame, extras: Float32Array): void;
  outlineTexelsOf(row: Row, frame: Frame): number;
}

/** The first flash or outline in a world leaves its reader here, so that drawing sprites brings none of their code. */
export const SpriteEffects = defineLocal('SpriteEffects', () => ({
  reader: undefined as EffectsReader | undefined,
  onOutline: undefined as ((entity: Entity) => void) | undefined,
}));
