import * as lines from '../../components/debug/debug-lines.ts';
import { drawLines } from '../../systems/debug/draw-lines.ts';
import { link } from '../linking.ts';

export import drawCircle = lines.drawCircle;
export import drawLine = lines.drawLine;
export import drawPolygon = lines.drawPolygon;
export import drawRectangle = lines.drawRectangle;

/** Lines have a manifest of their own, since the outlines of bodies need them and no debug text. */
export const debugLinesFeature = link({ name: 'debug-lines', systems: [drawLines] });
