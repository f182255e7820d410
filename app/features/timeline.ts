import * as advancing from '../../components/timeline/advance-timeline.ts';
import * as player from '../../components/timeline/timeline-player.ts';
import type { TimelineOptions } from '../../src/timeline/timeline-options.ts';
import * as timeline from '../../src/timeline/timeline.ts';
import { timelines } from '../../systems/timeline/timelines.ts';
import { link } from '../linking.ts';
import { flipbookFeature } from './flipbook.ts';

export import createTimeline = timeline.createTimeline;
export import skipTimeline = advancing.skipTimeline;
export import Timeline = timeline.Timeline;
export import TimelineDone = player.TimelineDone;
export import TimelineEvent = player.TimelineEvent;
export import TimelinePlayer = player.TimelinePlayer;

// A timeline can give an entity a flipbook.
link(flipbookFeature);

export const timelineFeature = link({
  name: 'timeline',
  systems: [timelines],
  saves: {
    definitions: { TimelinePlayer },
    kinds: [
      {
        name: 'timeline',
        save: (value) => (value instanceof Timeline ? [value.options] : undefined),
        load: (options: TimelineOptions) => new Timeline(options),
      },
    ],
  },
});
