/** The value of a custom property. A colour is a string such as `'#ff8800'` or `'#ff880080'`. */
export type PropertyValue = string | number | boolean | null | readonly PropertyValue[] | Properties;

/** The custom properties that a map editor puts on maps, layers, tiles and objects. */
export interface Properties {
  readonly [name: string]: PropertyValue | undefined;
}
