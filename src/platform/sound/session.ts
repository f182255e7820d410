import type { AudioSessionType } from '../../sound/sound.ts';

/** Tells the system what kind of sound the page makes. Only Safari asks, and elsewhere there is nothing to tell. */
export function setSessionType(page: Document, type: AudioSessionType): void {
  const { audioSession } = Object(page.defaultView?.navigator) as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = type;
}
