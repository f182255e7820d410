import { LinkPointers } from '../../components/text/internal/label-links.ts';
import * as links from '../../components/text/link-clicked.ts';
import { labelLinks } from '../../systems/text/label-links.ts';
import { link } from '../linking.ts';
import { richTextFeature } from './rich-text.ts';
import { textFeature } from './text.ts';

export import LinkClicked = links.LinkClicked;

/** It is apart from the manifest of rich text so that only a game that listens for links pays for picking them. */
export const labelLinksFeature = link({
  name: 'label-links',
  requires: [textFeature, richTextFeature],
  systems: [labelLinks],
  // Making the state has it hear the input.
  setup: (world) => void world.resource(LinkPointers),
});
