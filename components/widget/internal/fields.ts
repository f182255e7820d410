import { field, type Field } from '../../../src/ecs/field.ts';

export const textsField = (): Field<readonly string[], readonly string[], false> =>
  field.custom<readonly string[]>([], 'a list of strings', (input) =>
    Array.isArray(input) && input.every((item) => typeof item === 'string') ? [...input] : undefined,
  );
