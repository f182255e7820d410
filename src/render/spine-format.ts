import { AtlasAttachmentLoader, SkeletonBinary, SkeletonJson, Skin, Spine } from '@esotericsoftware/spine-pixi-v8';
import { SpineTexture, TextureAtlas, type SkeletonData } from '@esotericsoftware/spine-pixi-v8';
import { ImageSource } from 'pixi.js';
import { defineAssetFormat, type AssetContext } from '../asset/asset-format.ts';
import { messageOf } from '../errors.ts';
import { invalid, unsupported } from '../formats/problems.ts';
import { decodeImage, pictureOf } from '../image/decode-image.ts';
import { readSpineAtlas } from '../spine/atlas-file.ts';
import { restoreTracks, saveTracks } from '../spine/saved-tracks.ts';
import { SpineSkeleton, type Rig, type RigEvent } from '../spine/skeleton.ts';

const BINARY = /\.skel$/i;
const atlases = new WeakMap<SpineSkeleton, TextureAtlas>();

export const spineFormat = defineAssetFormat<SpineSkeleton>({
  name: 'spine',
  title: 'a Spine skeleton',
  // The binary form starts with a hash, so only its name tells.
  detect: (file) => BINARY.test(file.path) || Array.isArray(Object(file.json).bones),
  async load(file, context) {
    const atlas = await loadAtlas(context);
    const attachments = new AtlasAttachmentLoader(atlas);
    let data: SkeletonData;
    try {
      data = BINARY.test(file.path)
        ? new SkeletonBinary(attachments).readSkeletonData(file.bytes.slice())
        : new SkeletonJson(attachments).readSkeletonData(file.json);
    } catch (error) {
      atlas.dispose();
      invalid(`the Spine runtime cannot read it. Is it exported for that runtime's version? ${messageOf(error)}`);
    }
    const names = (list: { name: string }[]): string[] => list.map(({ name }) => name);
    const skeleton = new SpineSkeleton(context.path, names(data.animations), names(data.skins), () => createRig(data));
    atlases.set(skeleton, atlas);
    return skeleton;
  },
  unload: (skeleton) =>
    atlases.get(skeleton)?.pages.forEach(({ texture }) => (texture as SpineTexture).texture.source.unload()),
});

async function loadAtlas(skeleton: AssetContext): Promise<TextureAtlas> {
  const { file, context } = await readSpineAtlas(skeleton);
  const atlas = new TextureAtlas(file.text);
  for (const page of atlas.pages) {
    const { bytes } = (await context.read(page.name)).file;
    const content = await decodeImage(bytes, page.pma).catch(() => invalid(`${page.name} is damaged.`));
    if (content.kind === 'blank') unsupported('Spine needs a browser.');
    const resource = pictureOf(content);
    const alphaMode = content.kind === 'bitmap' || page.pma ? 'premultiplied-alpha' : 'premultiply-alpha-on-upload';
    page.setTexture(SpineTexture.from(new ImageSource({ resource, alphaMode })));
  }
  return atlas;
}

function createRig(skeletonData: SkeletonData): Rig {
  const container = new Spine({ skeletonData, autoUpdate: false });
  const { state, skeleton } = container;
  const events: RigEvent[] = [];
  state.addListener({
    event: ({ animation }, { data, intValue, floatValue, stringValue }) =>
      events.push({
        kind: 'key',
        animation: animation?.name ?? '',
        name: data.name,
        int: intValue,
        float: floatValue,
        string: stringValue ?? '',
      }),
    complete({ animation, loop, trackIndex, mixingTo }) {
      if (animation && !loop && !mixingTo && skeletonData.animations.includes(animation))
        events.push({ kind: 'done', animation: animation.name, track: trackIndex });
    },
  });
  /** Brings the picture in line with the bones and slots, and leaves the tracks alone. */
  const refresh = (): void => {
    const tracks = state.tracks.splice(0);
    container.update(0);
    state.tracks.push(...tracks);
  };
  return {
    container,
    current(track) {
      const entry = state.tracks[track];
      return entry?.animation
        ? { animation: entry.animation.name, willEnd: !entry.loop && !entry.isComplete() }
        : undefined;
    },
    saveTracks: () => saveTracks(state, skeletonData),
    restoreTracks(tracks) {
      restoreTracks(state, skeletonData, tracks);
      state.apply(skeleton);
      refresh();
      // Posing has moved the marks that say which events have been sent.
      restoreTracks(state, skeletonData, tracks);
      events.length = 0;
    },
    play(animation, { track = 0, loop = true, mix = 0, queue = false }, restarts = false) {
      const current = state.tracks[track];
      const carriesOn = current?.animation?.name === animation && (current.loop || !current.isComplete());
      if (carriesOn && !queue && !restarts) return;
      if (queue)
        callEither(state.addAnimation(track, animation, loop), 'setMixDurationWithDelay', 'setMixDuration', mix, 0);
      else state.setAnimation(track, animation, loop).mixDuration = mix;
    },
    stop: (track, mix) => void state.setEmptyAnimation(track, mix),
    setSkins(names) {
      const combined = new Skin('worn');
      for (const skin of names.map((name) => skeletonData.findSkin(name))) if (skin) combined.addSkin(skin);
      skeleton.setSkin(combined);
      callEither(skeleton, 'setSlotsToSetupPose', 'setupPoseSlots');
      refresh();
    },
    advance(seconds) {
      container.update(seconds);
      return events.splice(0);
    },
    destroy() {
      leaveRenderers(container);
      container.destroy();
    },
  };
}

/** Calls a method by its name in Spine 4.2 if that is there, or else by its name in 4.3. */
function callEither(owner: object, older: string, newer: string, ...args: number[]): void {
  const methods = owner as Record<string, (...args: number[]) => void>;
  methods[older in owner ? older : newer](...args);
}

/** The runtime tells each renderer that has drawn a skeleton of its end, and throws if that renderer is gone. */
function leaveRenderers(container: Spine): void {
  for (const listener of container.listeners('destroyed')) {
    if (!listener.name.includes('destroyRenderable')) continue;
    container.off('destroyed', listener);
    try {
      listener(container);
    } catch {
      // It has nothing left to free.
    }
  }
}
