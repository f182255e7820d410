/** One top-level declaration or statement of a module, as the dev server describes it for hot swaps. */
export interface Unit {
  /** Tells it from the module's others, and stays the same while its text is edited, if it declares anything. */
  readonly key: string;
  readonly hash: string;
  /**
   * `swappable` is a system, material or filter. `pure` is safe to evaluate again, `definition` only for the first
   * time, and `effect` never.
   */
  readonly kind: 'swappable' | 'pure' | 'definition' | 'effect';
  readonly declares: readonly string[];
  /** The module's own top-level names and imports that it mentions. */
  readonly uses: readonly string[];
  readonly isExported: boolean;
  /** Whether it is a `let` or a `var`. */
  readonly isMutable: boolean;
}
