import * as mapObjects from '../../components/map-objects.ts';
import * as tilemap from '../../components/tilemap.ts';
import * as tiles from '../../components/tiles.ts';
import { drawTilemaps } from '../../systems/tilemap/draw-tilemaps.ts';
import { tilemapColliders } from '../../systems/tilemap/tilemap-colliders.ts';
import { link } from '../linking.ts';
import { flipbookSystems } from './flipbooks.ts';

export import objectShape = mapObjects.objectShape;
export import spawnObjects = mapObjects.spawnObjects;
export import withProperties = mapObjects.withProperties;
export import cellToWorld = tilemap.cellToWorld;
export import getLayer = tilemap.getLayer;
export import setLayer = tilemap.setLayer;
export import Tilemap = tilemap.Tilemap;
export import tilemapBounds = tilemap.tilemapBounds;
export import worldToCell = tilemap.worldToCell;
export import filledCells = tiles.filledCells;
export import getCellValue = tiles.getCellValue;
export import getTile = tiles.getTile;
export import getTiles = tiles.getTiles;
export import setCellValue = tiles.setCellValue;
export import setTile = tiles.setTile;
export import setTileSource = tiles.setTileSource;

// A map's objects can be animated.
export const tilemapSystems = link(tilemapColliders, drawTilemaps, ...flipbookSystems);
