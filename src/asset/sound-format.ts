// Every game can tell a sound file, and fetches the code for one only when it meets it.
import type { Sound } from '../sound/sound.ts';
import { defineAssetFormat } from './asset-format.ts';

/** An MP3 frame starts with eleven set bits, which UTF-16's mark has too, and then its version and layer. */
const SIGNATURE = /^(RIFF....WAVE|OggS\0|fLaC[^ -~]|ID3[^ -~]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb]|....ftyp(?!avi|hei|mif))/s;

const latin1 = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes);

/** Whether a file holds a sound itself. WebM and AAC are told later, after a game's own formats. An MP4 file may have any brand, but one with pictures is left to other formats. */
function isSoundFile(bytes: Uint8Array): boolean {
  const start = latin1(bytes.subarray(0, 12));
  return SIGNATURE.test(start) && !(/ftyp(?!M4A)/.test(start) && /hdlr.{8}vide/s.test(latin1(bytes)));
}

export const soundFormat = /* @__PURE__ */ defineAssetFormat<Sound>({
  name: 'sound',
  title: 'a sound',
  detect: (file) => isSoundFile(file.bytes) || Object(file.json).format === 'gloam-sound',
  load: async (file, context) => (await import('./sounds.ts')).loadSoundFile(file, context, isSoundFile),
  describe: ({ duration }) => ({ duration }),
});
