import { Option, type Command } from 'commander';
import { checkpointOption } from './checkpoint-option.ts';
import { dataOption } from './data-option.ts';
import type { ExportOptions, VerifyOptions } from './log-actions.ts';

const actions = () => import('./log-actions.ts');

export function addLogCommand(program: Command): void {
  const log = program.command('log').description('verify and export the change log');
  log
    .command('verify')
    .description('name the first entry that was edited, removed or reordered; exit 0 when intact, 1 when not')
    .argument('[file]', "a JSON Lines export (- is standard input) or a backup, in place of the desk's own log")
    .addOption(checkpointOption())
    .option('--extract', 'accept a filtered export, which cannot show that it is complete')
    .addOption(dataOption())
    .action(async (file: string | undefined, options: VerifyOptions) => (await actions()).verify(file, options));
  log
    .command('export')
    .description('write the log, or the entries that match, to standard output')
    .addOption(new Option('--format <format>').choices(['csv', 'jsonl']).default('jsonl'))
    .option('--from <date>', 'the first trade date, as YYYY-MM-DD')
    .option('--to <date>', 'the last trade date')
    .option('--class <class>', 'also finds changes to the whole venue')
    .option('--check <check>', 'quote-width, quote-size or limit-price')
    .option('--person <name>')
    .option('--kind <kinds>', 'such as relief-granted,relief-withdrawn')
    .option('--text <words>', 'words of the reason or summary')
    .addOption(dataOption().makeOptionMandatory())
    .action(async (options: ExportOptions) => (await actions()).exportLog(options));
  log
    .command('rebuild')
    .description('rebuild the search index, snapshots and review queue from the log, while the desk is closed')
    .addOption(dataOption().makeOptionMandatory())
    .action(async ({ data }: { data: string }) => (await actions()).rebuild(data));
}
