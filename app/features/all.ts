// For the tools that can make or read any component.
import * as replays from '../replay.ts';
import * as snapshots from '../snapshot/snapshots.ts';
import * as stateHash from '../../src/snapshot/state-hash.ts';
import { link } from '../linking.ts';
import { containerSystems } from './containers.ts';
import { debugSystems } from './debug.ts';
import { flipbookSystems } from './flipbooks.ts';
import { followSystems } from './following.ts';
import { guiSystems } from './gui.ts';
import { labelSystems } from './labels.ts';
import { lightSystems } from './lights.ts';
import { particleSystems } from './particles.ts';
import { physicsSystems } from './physics.ts';
import { sceneSystems } from './scenes.ts';
import { soundSystems } from './sounds.ts';
import { tilemapSystems } from './tilemaps.ts';
import { timerSystems } from './timers.ts';
import { tweenSystems } from './tweens.ts';

export import replay = replays.replay;
export import startRecording = replays.startRecording;
export import loadSnapshot = snapshots.loadSnapshot;
export import saveSnapshot = snapshots.saveSnapshot;
export import hashState = stateHash.hashState;

export const allSystems = link(
  ...containerSystems,
  ...debugSystems,
  ...flipbookSystems,
  ...followSystems,
  ...guiSystems,
  ...labelSystems,
  ...lightSystems,
  ...particleSystems,
  ...physicsSystems,
  ...sceneSystems,
  ...soundSystems,
  ...tilemapSystems,
  ...timerSystems,
  ...tweenSystems,
);
