import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Diagnostics } from '../../electron/shell/diagnostics.ts';
import { tempFolder } from '../support/desk.ts';

it('keeps the newest diagnostics in two files, however much goes wrong', () => {
  const dir = tempFolder();
  const diagnostics = new Diagnostics(dir);
  for (let count = 0; count < 50; count++) diagnostics.note('x'.repeat(100_000));
  diagnostics.note('The last thing', new Error('went wrong'));
  expect(readdirSync(dir)).toEqual(['diagnostics.log', 'diagnostics.log.old']);
  const newest = readFileSync(diagnostics.file, 'utf8');
  expect(newest.length).toBeLessThan(1_200_000);
  expect(newest).toContain('The last thing: Error: went wrong');
});
