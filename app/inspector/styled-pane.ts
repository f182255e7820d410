import { Pane, type TpPluginBundle } from 'tweakpane';

/** Stands in for the one image of Tweakpane's styles, the colour picker's strip of hues, which is a data URL. */
const HUES = 'linear-gradient(to right, #f00, #ff0, #0f0, #0ff, #00f, #f0f, #f00)';

const sheets = new Map<string, CSSStyleSheet>();

/** Tweakpane adds a style element, which a strict content security policy refuses. An adopted sheet is allowed. */
export class StyledPane extends Pane {
  override registerPlugin(bundle: TpPluginBundle): void {
    const { css, ...unstyled } = bundle;
    const page = this.document;
    if (!css || !page.adoptedStyleSheets) return super.registerPlugin(bundle);
    let sheet = sheets.get(bundle.id);
    if (!sheet) {
      sheets.set(bundle.id, (sheet = new CSSStyleSheet()));
      sheet.replaceSync(css.replace(/url\(data:[^)]*\)/, HUES));
    }
    if (!page.adoptedStyleSheets.includes(sheet)) page.adoptedStyleSheets = [...page.adoptedStyleSheets, sheet];
    super.registerPlugin(unstyled);
  }
}
