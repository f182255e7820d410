import * as v from 'valibot';
import { isSpineJson } from '../src/formats/detect.ts';
import { validate } from '../src/formats/validate.ts';
import { defineAssetFormat } from '../src/asset/asset-format.ts';

const Named = v.optional(v.array(v.object({ name: v.string() })), []);
const Keyed = v.optional(v.record(v.string(), v.unknown()), {});
const Skeleton = v.object({
  skeleton: v.optional(v.object({ spine: v.optional(v.string()) }), {}),
  ...{ bones: Named, slots: Named, skins: Named, events: Keyed, animations: Keyed },
});

/** Spine's runtime needs a browser, so `gloam inspect` lists what a skeleton's JSON says, without its atlas. */
export const spineSummary = defineAssetFormat({
  name: 'spine',
  title: 'a Spine skeleton',
  detect: ({ json }) => isSpineJson(Object(json)),
  load: ({ json }) => validate(Skeleton, json),
  describe: ({ skeleton, bones, slots, skins, events, animations }) => ({
    version: skeleton.spine,
    bones: bones.length,
    slots: slots.length,
    skins: skins.map(({ name }) => name),
    events: Object.keys(events),
    animations: Object.keys(animations),
  }),
});
