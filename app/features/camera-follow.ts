import * as cameraBoundsExports from '../../components/camera/camera-bounds.ts';
import { following } from '../../components/camera/camera-focus.ts';
import * as cameraFollowExports from '../../components/camera/camera-follow.ts';
import { cameraBounds } from '../../systems/camera/camera-bounds.ts';
import { cameraFollow } from '../../systems/camera/camera-follow.ts';
import { link } from '../linking.ts';

export import CameraBounds = cameraBoundsExports.CameraBounds;
export import addFollowTarget = cameraFollowExports.addFollowTarget;
export import CameraFollow = cameraFollowExports.CameraFollow;
export import follow = cameraFollowExports.follow;
export import removeFollowTarget = cameraFollowExports.removeFollowTarget;

following.onTurn = cameraFollowExports.partEyeFromFocus;
following.targetOf = cameraFollowExports.followedPoint;

export const cameraFollowFeature = link({
  name: 'camera-follow',
  systems: [cameraBounds, cameraFollow],
  saves: { definitions: { CameraBounds, CameraFollow } },
});
