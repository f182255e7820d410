import { Device } from '../components/device/device.ts';
import { activeWidgets, Gui, hitAt, liveNode, type PlacedNode } from '../components/gui/gui-state.ts';
import { GuiAccess } from '../components/gui/gui-access.ts';
import { GuiText } from '../components/gui/gui-text.ts';
import { spokenText } from '../components/gui/internal/node-text.ts';
import { screenBounds } from '../components/gui/internal/placed-node.ts';
import { Input } from '../components/input/input.ts';
import { fieldOf } from '../components/widget/internal/field-row.ts';
import { GuiTextField } from '../components/widget/text-field.ts';
import type { Entity } from '../src/ecs/entity.ts';
import type { FrameHooks } from '../src/ecs/plugin.ts';
import type { World } from '../src/ecs/world.ts';
import type { RawInput } from '../src/input/raw-input.ts';
import type { Vec2 } from '../src/math/geometry.ts';
import { LineEditor } from '../src/platform/line-editor.ts';
import { indexOfCaret } from '../src/widget/text-edit.ts';

function nameOf(world: World, entity: Entity): string {
  const { name, labelledBy = entity } = world.has(entity, GuiAccess) ? world.get(entity, GuiAccess) : {};
  const label = world.has(labelledBy, GuiText)
    ? spokenText(world, labelledBy)
        .map(({ text }) => text)
        .join('')
    : '';
  return name ?? (label || world.get(entity, GuiTextField).placeholder);
}

/** Keeps an input element in the page for the text field that is being edited, until `signal` aborts. */
export function mountTextField(world: World, canvas: HTMLCanvasElement, signal: AbortSignal): FrameHooks {
  let open: { readonly editor: LineEditor; readonly entity: Entity } | undefined;
  let lifted: Vec2 | undefined;

  const close = (): void => void (open = void open?.editor.close());
  const editorFor = (node: PlacedNode): LineEditor => {
    const { entity } = node;
    const isNew = open?.entity !== entity;
    // The new one has the focus before the old one goes, so that a phone's keyboard stays up.
    const old = isNew ? open?.editor : undefined;
    const editor = isNew || !open ? new LineEditor(canvas) : open.editor;
    const { text, anchor, caret, secret, keyboard } = world.get(entity, GuiTextField);
    const area = screenBounds({ ...node, rectangle: fieldOf(world, node, GuiTextField) });
    editor.dress({ area, name: nameOf(world, entity), keyboard, isSecret: secret });
    if (isNew) editor.focus(old);
    editor.show(text, indexOfCaret(text, anchor), indexOfCaret(text, caret));
    old?.close();
    open = { editor, entity };
    return editor;
  };
  const sendNews = (): void => {
    const edit = open?.editor.news();
    if (edit && open?.entity === world.resource(Gui).focused) world.resource(Device).send(edit);
  };
  const notePointer = (input: RawInput): void => {
    if (input.kind === 'pointer') lifted = [input.x, input.y];
  };
  // An iPhone shows its keyboard only for a focus that comes within a tap, so this cannot wait for the next frame.
  const onClick = (): void => {
    const node = lifted && hitAt(world, lifted)?.node;
    if (!node || !activeWidgets(world, node.entity).some(({ component }) => component === GuiTextField)) return;
    sendNews();
    (open?.entity === node.entity ? open.editor : editorFor(node)).focus();
  };
  const { listeners } = world.resource(Input);
  listeners.add(notePointer);
  canvas.addEventListener('click', onClick, { signal });
  signal.addEventListener('abort', () => {
    listeners.delete(notePointer);
    close();
  });
  return {
    beforeFrame: sendNews,
    afterFrame() {
      const { focused } = world.resource(Gui);
      const field =
        focused !== undefined && world.has(focused, GuiTextField) ? world.get(focused, GuiTextField) : undefined;
      const node = field?.editing ? liveNode(world, focused) : undefined;
      if (node) editorFor(node).keepFocus();
      else close();
    },
  };
}
