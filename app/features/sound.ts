import { SoundHold } from '../../components/sound/internal/hold.ts';
import * as sound from '../../components/sound/sound.ts';
import { Speaker } from '../../src/platform/speaker.ts';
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

export const soundFeature = link({
  name: 'sound',
  systems: [sounds],
  mount(world, canvas, signal) {
    const speaker = new Speaker(canvas.ownerDocument, signal);
    const hold = world.resource(SoundHold);
    hold.onChange = () => speaker.hold(hold.isHeld);
    hold.onChange();
    return {
      afterFrame() {
        const { voices, finished } = world.resource(sound.Mixer);
        speaker.sync(voices, finished);
      },
    };
  },
  saves: { definitions: { Mixer: sound.Mixer, SoundListener, SoundSource } },
});
