import { childrenOf, createGame, GuiClicked, guiStateOf, spawnTree } from 'gloam';
import { readDrawList, recordEvents } from 'gloam/testing';

/** A game of 200 x 100 that has had one frame with a tree in it. */
export function showing(tree, options = {}) {
  const game = createGame({ width: 200, height: 100, ...options });
  const { world, input } = game;
  const root = tree && spawnTree(world, tree);
  game.tick();
  const placeOf = (entity) => {
    const { rectangle } = guiStateOf(world, entity);
    return rectangle && [rectangle.x, rectangle.y, rectangle.width, rectangle.height];
  };
  const touch = (x, y, buttons = 1, id = 1) => input.send({ kind: 'pointer', id, x, y, buttons }) ?? game.tick();
  return {
    ...{ game, world, input, root, placeOf, touch, clicks: recordEvents(world, GuiClicked) },
    children: root && childrenOf(world, root),
    places: (parent = root) => childrenOf(world, parent).map(placeOf),
    click: (x, y) => touch(x, y) ?? touch(x, y, 0),
    tap: (control) => input.press(control) ?? input.release(control) ?? game.tick(),
    drawn: () => readDrawList(world, 'overlay').quads,
  };
}
