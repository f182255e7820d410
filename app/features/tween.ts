import * as tweenExports from '../../components/tween/tween.ts';
import { tweens, tickTweens } from '../../systems/tween/tweens.ts';
import { link } from '../linking.ts';

export import cancelTween = tweenExports.cancelTween;
export import tween = tweenExports.tween;
export import Tween = tweenExports.Tween;
export import tweenConstants = tweenExports.tweenConstants;
export import TweenDone = tweenExports.TweenDone;

export const tweenFeature = link({
  name: 'tween',
  systems: [tweens, tickTweens],
  saves: { definitions: { Tween } },
});
