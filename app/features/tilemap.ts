import { CollisionObject } from '../../components/physics/collision-object.ts';
import { foreseeTilemaps } from '../../components/tilemap/internal/forecast.ts';
import { tilemaps } from '../../components/tilemap/internal/saving.ts';
import * as mapObjects from '../../components/tilemap/map-objects.ts';
import * as terrain from '../../components/tilemap/terrain.ts';
import * as tilemap from '../../components/tilemap/tilemap.ts';
import * as tiles from '../../components/tilemap/tiles.ts';
import { drawTilemaps } from '../../systems/tilemap/draw-tilemaps.ts';
import { tilemapColliders } from '../../systems/tilemap/tilemap-colliders.ts';
import { link } from '../linking.ts';
import { flipbookFeature } from './flipbook.ts';

export import objectShape = mapObjects.objectShape;
export import spawnObjects = mapObjects.spawnObjects;
export import withProperties = mapObjects.withProperties;
export import addTerrain = terrain.addTerrain;
export import removeTerrain = terrain.removeTerrain;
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

export const tilemapFeature = link({
  name: 'tilemap',
  systems: [tilemapColliders, drawTilemaps],
  // A map's objects can be animated.
  requires: [flipbookFeature],
  saves: { definitions: { CollisionObject, Tilemap }, sections: { tilemaps } },
});

foreseeTilemaps();
