import * as label from '../../components/label.ts';
import { drawLabels } from '../../systems/text/draw-labels.ts';
import { link } from '../linking.ts';

export import Label = label.Label;

export const labelSystems = link(drawLabels);
