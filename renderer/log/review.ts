import type { InputOf } from '../../electron/desk/contract.ts';

export type Review = Pick<InputOf<'reviewEntry'>, 'outcome' | 'note'>;
