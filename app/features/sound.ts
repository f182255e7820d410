import * as session from '../../components/sound/audio-session.ts';
import { SoundHold } from '../../components/sound/internal/hold.ts';
import { SoundRoutes } from '../../components/sound/internal/routes.ts';
import * as sound from '../../components/sound/sound.ts';
import { createGuard } from '../../src/platform/guard.ts';
import { setSessionType } from '../../src/platform/sound/session.ts';
import { Speaker } from '../../src/platform/sound/speaker.ts';
import { sounds } from '../../systems/sound/sounds.ts';
import { link } from '../linking.ts';

export import getSoundGroup = sound.getSoundGroup;
export import playSound = sound.playSound;
export import setAudioSession = session.setAudioSession;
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
    const page = canvas.ownerDocument;
    // Closing a context refuses whatever it was still asked to do.
    const guard = createGuard((error) => void (signal.aborted || world.warn(error)));
    const speaker = new Speaker(page, signal, guard);
    const hold = world.resource(SoundHold);
    hold.onChange = () => speaker.hold(hold.isHeld);
    hold.onChange();
    let sessionType: string | undefined;
    return {
      beforeFrame: () => speaker.beginFrame(),
      afterFrame() {
        const { type } = world.resource(session.AudioSession);
        if (type && type !== sessionType) guard('The audio session', () => setSessionType(page, type));
        sessionType = type;
        speaker.endFrame(world.resource(sound.Mixer), world.resource(SoundRoutes), world.time.realDelta);
      },
    };
  },
  saves: { definitions: { Mixer: sound.Mixer, SoundListener, SoundSource } },
});
