import * as requests from '../../components/path/path-request.ts';
import * as paths from '../../components/path/paths.ts';
import { pathRequests } from '../../systems/path/path-requests.ts';
import { link } from '../linking.ts';
import { tilemapFeature } from './tilemap.ts';

export import findPath = paths.findPath;
export import flowField = paths.flowField;
export import hasLineOfSight = paths.hasLineOfSight;
export import PathFound = requests.PathFound;
export import PathRequest = requests.PathRequest;
export import requestPath = requests.requestPath;

export const pathFeature = link({
  name: 'path',
  systems: [pathRequests],
  requires: [tilemapFeature],
  saves: { definitions: { PathRequest } },
});
