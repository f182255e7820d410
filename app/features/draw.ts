import { beginDrawing } from '../../systems/draw/begin-drawing.ts';
import { finishDrawing } from '../../systems/draw/finish-drawing.ts';
import { link } from '../linking.ts';

export const drawFeature = link({ name: 'draw', systems: [beginDrawing, finishDrawing] });
