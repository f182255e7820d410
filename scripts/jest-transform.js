// Compiles a file for jest, with its fields written out as the build does. jest would make each of them a call to a getter.
import swc from '@swc/jest';
import { withFieldsInlined } from './inline-fields.js';

export default {
  /** @param {Parameters<typeof swc.createTransformer>[0]} settings */
  createTransformer(settings) {
    const compiler = swc.createTransformer(settings);
    /** @param {(source: string, path: string, options: never) => unknown} method */
    const inlining =
      (method) =>
      /** @type {typeof method} */
      (source, path, options) =>
        method(withFieldsInlined(path, source), path, options);
    return Object.fromEntries(
      Object.entries(compiler).map(([name, member]) => [
        name,
        typeof member === 'function' ? inlining(member) : member,
      ]),
    );
  },
};
