// Draws the pictures of the games that `gloam new` makes.
import { drawBare } from './bare.ts';
import { drawPlatformer } from './platformer.ts';
import { drawSparks } from './sparks.ts';
import { drawTopDown } from './top-down.ts';

drawSparks();
drawBare();
drawPlatformer();
drawTopDown();
