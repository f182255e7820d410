import { checkOptions, show } from '../errors.ts';
import { invalid, within } from '../formats/problems.ts';
import { isAac } from '../formats/sound/aac.ts';
import { readSoundHeader } from '../formats/sound/header.ts';
import { isMatroska } from '../formats/sound/webm.ts';
import { Sound, type SoundMedia } from '../sound/sound.ts';
import type { AssetContext, AssetFile } from './asset-format.ts';
import type { LoadContext } from './load-context.ts';
import { canPlay, decodeSound, hasDecoder } from './sound-decoder.ts';

/** What an extension tells of a source, which saves fetching one that a browser cannot play. */
const TYPES = new Map([
  ['ogg', 'audio/ogg'],
  ['oga', 'audio/ogg'],
  ['opus', 'audio/ogg; codecs="opus"'],
  ['mp3', 'audio/mpeg'],
  ['m4a', 'audio/mp4'],
  ['flac', 'audio/flac'],
  ['aac', 'audio/aac'],
  ['webm', 'audio/webm'],
  ['weba', 'audio/webm'],
]);

const NOT_A_SOUND = 'a source must be a WAV, Ogg, MP3, M4A, FLAC, WebM or AAC file.';

/** What a `.sound` file holds. */
interface SourceList {
  readonly sources: readonly string[];
  readonly stream?: boolean;
  readonly duration?: number;
}

interface Source {
  readonly bytes: Uint8Array;
  readonly url: string | undefined;
  readonly type: string;
  readonly duration: number | undefined;
}

export function loadSoundFile(
  file: AssetFile,
  context: AssetContext,
  hasSignature: (bytes: Uint8Array) => boolean,
): Promise<Sound> {
  const isSoundFile = (bytes: Uint8Array): boolean => hasSignature(bytes) || isMatroska(bytes) || isAac(bytes);
  return isSoundFile(file.bytes) ? loadSound(file) : loadSourceList(file, context, isSoundFile);
}

/** Loads a file of samples. Its length is its header's, since resampling changes it and a replay must see the same. */
async function loadSound({ path, bytes }: AssetFile): Promise<Sound> {
  const media = hasDecoder() ? await decodeSound(bytes) : undefined;
  let duration: number | undefined;
  try {
    ({ duration } = readSoundHeader(bytes));
  } catch (error) {
    // What a browser manages to decode is not refused for its header.
    if (media?.kind !== 'decoded') throw error;
  }
  if (hasDecoder() && !media) invalid('the sound is damaged, or this browser cannot decode its format.');
  return new Sound(path, duration ?? (media?.kind === 'decoded' ? media.buffer.duration : 0), media);
}

/** Loads a `.sound` file. The sound's name and length do not depend on which of its sources is taken. */
async function loadSourceList(
  file: AssetFile,
  context: AssetContext,
  isSoundFile: (bytes: Uint8Array) => boolean,
): Promise<Sound> {
  const list = checkSourceList(file.json as SourceList);
  const read = async (reference: string): Promise<Source> => {
    const found = await context.read(reference);
    const { bytes, path } = found.file;
    const header = within(path, () => (isSoundFile(bytes) ? readSoundHeader(bytes) : invalid(NOT_A_SOUND)));
    return { ...header, bytes, url: (found.context as LoadContext).url };
  };
  const first = list.duration === undefined ? await read(list.sources[0]) : undefined;
  const duration =
    list.duration ?? first?.duration ?? invalid(`${list.sources[0]} does not state its length. Give a "duration".`);

  for (const [index, reference] of list.sources.entries()) {
    const type = TYPES.get(reference.slice(reference.lastIndexOf('.') + 1).toLowerCase());
    if (hasDecoder() && type && !canPlay(type)) continue;
    // With no browser, all are read, so that a test finds one that is missing or damaged.
    const source = (index === 0 && first) || (await read(reference));
    const media = hasDecoder() && (await mediaOf(source, list.stream));
    if (media) return new Sound(file.path, duration, media);
  }
  const reason = `this browser can play none of ${list.sources.join(', ')}.`;
  return new Sound(file.path, duration, hasDecoder() ? { kind: 'silent', reason } : undefined);
}

async function mediaOf({ bytes, type, url }: Source, isStreamed = false): Promise<SoundMedia | undefined> {
  if (!isStreamed) return decodeSound(bytes);
  return canPlay(type) ? { kind: 'streamed', file: new Blob([bytes as BlobPart], { type }), url } : undefined;
}

function checkSourceList(list: SourceList): SourceList {
  checkOptions('a sound', list, ['format', 'sources', 'stream', 'duration']);
  const { sources, stream = false, duration = 1 } = list;
  if (!Array.isArray(sources) || sources.length === 0 || !sources.every((one) => one && typeof one === 'string'))
    invalid(`"sources" must be a list of one or more paths, but is ${show(sources)}.`);
  if (typeof stream !== 'boolean') invalid(`"stream" must be true or false, but is ${show(stream)}.`);
  if (!(Number.isFinite(duration) && duration > 0))
    invalid(`"duration" must be a number of seconds above 0, but is ${show(duration)}.`);
  return list;
}
