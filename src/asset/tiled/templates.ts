import { invalid, within } from '../../formats/problems.ts';
import { parseTiledTemplate, type TiledObject, type TiledTemplate } from '../../formats/tiled/schema.ts';
import type { LoadContext } from '../load-context.ts';

export type OpenTemplate = TiledTemplate & { readonly context: LoadContext };

/** Fills objects in from their templates, reading each template once. */
export class Templates {
  private readonly context: LoadContext;
  private readonly opened = new Map<string, Promise<OpenTemplate>>();

  constructor(context: LoadContext) {
    this.context = context;
  }

  async apply(own: TiledObject): Promise<{ object: TiledObject; template?: OpenTemplate }> {
    if (!own.template) return { object: own };
    let opening = this.opened.get(own.template);
    if (!opening) this.opened.set(own.template, (opening = this.open(own.template)));
    const template = await opening;
    const overrides = Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined));
    const properties = [...template.object.properties, ...own.properties];
    return { object: { ...template.object, ...overrides, properties }, template };
  }

  private async open(reference: string): Promise<OpenTemplate> {
    const { json, context } = await this.context.open('tiled-template', reference);
    return within(context.path, () => {
      const template = parseTiledTemplate(json);
      if (template.object.template) invalid('a template cannot be based on another template.');
      return { ...template, context };
    });
  }
}
