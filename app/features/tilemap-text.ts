import * as textObjects from '../../components/tilemap/text-objects.ts';
import { link } from '../linking.ts';
import { textFeature } from './text.ts';
import { tilemapFeature } from './tilemap.ts';

export import spawnTextObjects = textObjects.spawnTextObjects;

/** It is apart from the tilemap's manifest so that only a game that shows a map's text pays for labels. */
export const tilemapTextFeature = link({ name: 'tilemap-text', requires: [tilemapFeature, textFeature] });
