/** WebKit counts the contexts of destroyed games toward its limit of 16, until they are collected. */
const MOST_GAMES = 6;

/** The objects whose members tests replace. */
const patched = () => [
  ...[window, navigator, document],
  ...[WebGL2RenderingContext, HTMLCanvasElement, CanvasRenderingContext2D, Element, EventTarget].map(
    ({ prototype }) => prototype,
  ),
];

const membersOf = (object) =>
  new Map(
    Object.entries(Object.getOwnPropertyDescriptors(object)).map(([name, { value, get }]) => [name, value ?? get]),
  );

/** Gives a function that makes the page as it is now, and tells whether it could. `games` are those that were mounted. */
export function prepareReset(games) {
  const before = patched().map(membersOf);
  const sizeOf = () => [innerWidth, innerHeight].join();
  const size = sizeOf();
  return () => {
    const isPatched = patched().some((object, i) => {
      const now = membersOf(object);
      const hasNewMembers = object !== window && now.size !== before[i].size;
      return hasNewMembers || [...before[i]].some(([name, member]) => !Object.is(now.get(name), member));
    });
    if (isPatched || games.size > MOST_GAMES || sizeOf() !== size || document.fonts.size > 0) return false;
    for (const game of games) game.destroy();
    for (const name of membersOf(window).keys())
      if (!before[0].has(name) && name !== 'G' && !name.includes('playwright')) Reflect.deleteProperty(window, name);
    document.body.replaceChildren();
    return true;
  };
}
