/** `npm run bench` runs every benchmark, one at a time; `npm run bench -- seats launch` runs those it names. */
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { onDesktop } from '../../build/machine.js';
import { ensureReady, node, run } from '../../build/project.js';

const SUFFIX = '.bench.ts';
const all = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const named = process.argv.slice(2);

const unknown = named.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${all.join(', ')}.`);
  process.exit(2);
}

ensureReady();
console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of named.length > 0 ? named : all) {
  console.log(`\n== ${name}`);
  if (!run(onDesktop([node(), `test/bench/${name}${SUFFIX}`]))) process.exitCode = 1;
}
