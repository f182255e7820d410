import * as v from 'valibot';
import { isSpineJson } from '../src/formats/json-kind.ts';
import { validate } from '../src/formats/validate.ts';
import { defineAssetFormat } from '../src/asset/asset-format.ts';
import { readSpineAtlas } from '../src/spine/atlas-file.ts';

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

/** Follows a skeleton's references, in either form, for a build to check them. */
export const spineWithAtlas = defineAssetFormat({
  name: 'spine',
  title: 'a Spine skeleton',
  detect: (file) => /\.skel$/i.test(file.path) || spineSummary.detect(file),
  async load(_, skeleton) {
    const { file, context } = await readSpineAtlas(skeleton);
    // A page's name is the first line of the file, or follows an empty one.
    for (const page of file.text.split(/\n\s*\n/)) await context.read(page.trim().split(/\r?\n/)[0]);
    return {};
  },
});
