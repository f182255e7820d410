import * as group from '../../components/draw/color-group.ts';
import { link } from '../linking.ts';

export import ColorGroup = group.ColorGroup;

export const colorGroupFeature = link({ name: 'color-group', saves: { definitions: { ColorGroup } } });
