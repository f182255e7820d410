import { MaterialConstants } from '../../components/material/material-constants.ts';
import { materials } from '../../src/material/material.ts';
import { link } from '../linking.ts';

export const materialFeature = link({ name: 'material', saves: { definitions: { MaterialConstants, ...materials } } });
