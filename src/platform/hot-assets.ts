// Runs in pages of the dev server only. It imports nothing, so that it works with whichever copy of Gloam the page has.

/** What the dev server sends when a build has changed files. */
export interface AssetChanges {
  /** From the output folder. */
  readonly paths: readonly string[];
}

/** Gives the function that swaps the dev server's changes into every game that is mounted in the page. */
export function watchGames<Game>(
  swap: (game: Game, hasChanged: (path: string) => boolean) => Promise<void>,
): (changes: AssetChanges) => void {
  /** For each game, the changed files that it has not yet taken. They are tried again with the next change. */
  const games = new Map<Game, Set<string>>();
  document.addEventListener('gloam:mount', (event) => {
    const { game, signal } = (event as CustomEvent<{ game: Game; signal: AbortSignal }>).detail;
    games.set(game, new Set());
    signal.addEventListener('abort', () => games.delete(game));
  });

  const apply = async ({ paths }: AssetChanges): Promise<void> => {
    // The game may have failed to start for want of this very change.
    if (games.size === 0) return location.reload();
    for (const [game, waiting] of games) {
      for (const path of paths) waiting.add(path);
      try {
        await swap(game, (loaded) => [...waiting].some((changed) => mayBeSameFile(loaded, changed)));
        waiting.clear();
      } catch (error) {
        if (Object(error).code === 'invalid-state') return location.reload();
        console.error(`Gloam: the game keeps its old assets. ${Object(error).message}`);
      }
    }
  };
  let queue = Promise.resolve();
  return (changes) => void (queue = queue.then(() => apply(changes)));
}

/** A game's paths start from a folder of its own choice. A false match only loads a file again. */
function mayBeSameFile(loaded: string, changed: string): boolean {
  const [a, b] = [loaded.replace(/^(\.\.\/)+/, ''), changed].map((path) => `/${path.normalize()}`);
  return a.endsWith(b) || b.endsWith(a);
}
