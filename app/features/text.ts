import { foreseeLabels } from '../../components/text/internal/forecast.ts';
import * as label from '../../components/text/label.ts';
import { drawLabels } from '../../systems/text/draw-labels.ts';
import { link } from '../linking.ts';

export import Label = label.Label;

export const textFeature = link({
  name: 'text',
  systems: [drawLabels],
  saves: { definitions: { Label } },
});

foreseeLabels();
