import { checkObject, GloamError, show, suggest } from '../errors.ts';
import { isControl, isSpeltAsControl, suggestControl } from './controls.ts';

/** The controls of an action, or those of each direction of an axis. */
export type Binding =
  readonly string[] | { readonly negative: readonly string[]; readonly positive: readonly string[] };

/** Actions and axes by name. */
export class Bindings {
  readonly byName = new Map<string, Binding>();

  set(changes: Readonly<Record<string, Binding>>): void {
    const checked = Object.entries(checkObject('Bindings', changes)).map(([name, binding]): [string, Binding] => {
      if (isSpeltAsControl(name))
        throw new GloamError('invalid-argument', `Action ${show(name)} must start with a small letter.`);
      const copy = (controls: readonly string[]): string[] => {
        if (Array.isArray(controls) && controls.every((control) => typeof control === 'string' && isControl(control)))
          return [...controls];
        throw new GloamError(
          'invalid-argument',
          `Action ${show(name)} needs controls such as ['Space', 'GamepadA'], but got ${show(controls)}.`,
        );
      };
      const { negative, positive } = Object(binding);
      return [
        name,
        negative || positive ? { negative: copy(negative), positive: copy(positive) } : copy(binding as string[]),
      ];
    });
    for (const [name, binding] of checked) this.byName.set(name, binding);
  }

  /** A control is bound to itself. */
  get(name: string): Binding {
    if (isControl(name)) return [name];
    const binding = this.byName.get(name);
    if (binding) return binding;
    const action = suggest(name, this.byName.keys());
    const hint = action.startsWith(' Did') ? action : suggestControl(name) || action;
    throw new GloamError('unknown-name', `There is no action ${show(name)}. Bind it first.${hint}`);
  }

  /** Whether a test holds for any control of some actions, axes or controls. */
  some(names: readonly string[], test: (control: string) => boolean): boolean {
    return names.some((name) => {
      const binding = this.get(name);
      return 'negative' in binding ? binding.negative.some(test) || binding.positive.some(test) : binding.some(test);
    });
  }
}
