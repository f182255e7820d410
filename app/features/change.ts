import * as filters from '../../components/change/change-filters.ts';
import { changes } from '../../components/change/internal/saving.ts';
import { link } from '../linking.ts';

export import added = filters.added;
export import changed = filters.changed;
export import removed = filters.removed;

export const changeFeature = link({ name: 'change', saves: { sections: { changes } } });
