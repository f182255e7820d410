import * as sound from '../../components/sound.ts';
import { sounds } from '../../systems/sound/sounds.ts';
import { link } from '../linking.ts';

export import getSoundGroup = sound.getSoundGroup;
export import playSound = sound.playSound;
export import setSoundGroup = sound.setSoundGroup;
export import SoundDone = sound.SoundDone;
export import SoundListener = sound.SoundListener;
export import SoundSource = sound.SoundSource;
export import SoundStarted = sound.SoundStarted;
export import stopSound = sound.stopSound;

export const soundSystems = link(sounds);
