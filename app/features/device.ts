import * as device from '../../components/device/device.ts';
import { link } from '../linking.ts';
import { mountDevice } from '../mount-device.ts';

export import Device = device.Device;
export import DeviceChanged = device.DeviceChanged;
export import GamepadConnected = device.GamepadConnected;
export import GamepadDisconnected = device.GamepadDisconnected;

/** It has no systems, and the input plugin mounts it. */
export const deviceFeature = link({ name: 'device', mount: mountDevice });
