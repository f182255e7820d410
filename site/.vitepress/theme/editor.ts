import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';

export interface Editor {
  code: string;
  destroy(): void;
}

/** The colours are the page's, so that they follow its light and dark themes. */
const colors = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--sample-keyword)' },
  { tag: tags.string, color: 'var(--sample-string)' },
  { tag: [tags.number, tags.bool, tags.null], color: 'var(--sample-number)' },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], color: 'var(--sample-call)' },
  { tag: tags.comment, color: 'var(--vp-c-text-2)' },
]);

/** Tab is left to the page, so that the keyboard can leave the editor. */
export function createEditor(parent: Element, code: string, run: () => void): Editor {
  const view = new EditorView({
    parent,
    doc: code,
    extensions: [
      lineNumbers(),
      EditorView.lineWrapping,
      history(),
      indentOnInput(),
      bracketMatching(),
      javascript({ typescript: true }),
      syntaxHighlighting(colors),
      keymap.of([{ key: 'Mod-Enter', run: () => (run(), true) }, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': "The sample's code" }),
    ],
  });
  return {
    get code() {
      return view.state.doc.toString();
    },
    set code(insert) {
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
    },
    destroy: () => view.destroy(),
  };
}
