import * as timer from '../../components/timer/timer.ts';
import { timers } from '../../systems/timer/timers.ts';
import { link } from '../linking.ts';

export import cancelTimer = timer.cancelTimer;
export import restartTimer = timer.restartTimer;
export import startTimer = timer.startTimer;
export import Timer = timer.Timer;
export import TimerFired = timer.TimerFired;

export const timerFeature = link({
  name: 'timer',
  systems: [timers],
  saves: { definitions: { Timer } },
});
