import { MatterFilter, matterFilter } from '../../components/matter/matter-filter.ts';
import { link } from '../linking.ts';

/** It is apart from the rest, so that a scene which `spawnMatter` has converted loads without matter-js. */
export const matterFilterFeature = link({
  name: 'matter-filter',
  saves: { definitions: { MatterFilter, matterFilter } },
});
