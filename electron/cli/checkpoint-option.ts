import { Option } from 'commander';

export function checkpointOption(): Option {
  const help = 'test against a checkpoint from a report, an export or a notice; repeat it for several';
  return new Option('--checkpoint <seq:hash>', help).argParser((value, values?: string[]) => [
    ...(values ?? []),
    value,
  ]);
}
