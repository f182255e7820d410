import { hasText } from '../image.ts';
import { isAac, readAac } from './aac.ts';
import { readFlac } from './flac.ts';
import { readMp3, skipId3 } from './mp3.ts';
import { readMp4 } from './mp4.ts';
import { readOgg } from './ogg.ts';
import { damaged, type SoundHeader } from './reading.ts';
import { readWav } from './wav.ts';
import { isMatroska, readWebm } from './webm.ts';

/** Reads a sound file's kind and length without decoding it, so that every engine finds the same. */
export function readSoundHeader(bytes: Uint8Array): SoundHeader {
  try {
    if (hasText(bytes, 0, 'RIFF')) return readWav(bytes);
    if (hasText(bytes, 0, 'OggS')) return readOgg(bytes);
    if (hasText(bytes, 4, 'ftyp')) return readMp4(bytes);
    if (isMatroska(bytes)) return readWebm(bytes);
    const untagged = bytes.subarray(skipId3(bytes, 0));
    if (isAac(untagged)) return readAac(untagged);
    return hasText(untagged, 0, 'fLaC') ? readFlac(untagged) : readMp3(untagged);
  } catch (error) {
    // A DataView refuses to read past the end of its part of the file.
    if (Object(error).name === 'RangeError') damaged('one of its headers is cut short');
    throw error;
  }
}
