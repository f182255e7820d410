import { alias } from '../../scripts/entry-points.js';

export default { resolve: { alias } };
