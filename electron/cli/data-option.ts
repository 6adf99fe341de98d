import { Option } from 'commander';

/** `--data DIR`, as every command spells it. Add `.makeOptionMandatory()` where a desk is needed. */
export function dataOption(): Option {
  return new Option('--data <dir>', "the desk's data folder").env('RELIEF_DESK_DATA');
}
