import { readFileSync } from 'node:fs';
import { callerAt } from '../support/serve.ts';
import { expectAccessible, signIn } from './support/actions.ts';
import { expect, test } from './support/fixtures.ts';

const press = (within, name) => within.getByRole('button', { name, exact: true }).click();

async function confirm(page, reason) {
  await expect(page.getByRole('region', { name: 'Preview' })).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel('Reason').fill(reason);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
}

test('anyone reads the circulars, and a supervisor edits one into its successor', async ({
  deskFolder,
  serve,
  openPage,
}) => {
  const { url } = await serve(deskFolder);
  const page = await openPage(`${url}/#/rulebook`);
  await expect(page.getByText("not today's published parameters")).toBeVisible();
  await page.getByRole('link', { name: 'ISE 2014-09-15' }).click();
  await expect(page.getByRole('row', { name: '2.00 to under 5.00' })).toContainText(/0\.80\s*1\.60\s*1\.00/);
  await expectAccessible(page);

  await signIn(page, 'supervisor');
  await press(page, 'New circular from this…');
  await page.getByLabel('Id', { exact: true }).fill('ISE next');
  await page.getByLabel('First trade date').fill('2090-06-08');
  const column = (number) => page.getByRole('group', { name: `Column ${number}` });
  await press(column(3), 'Remove this column');
  for (const [index, amount] of ['0.75', '1.20', '1.50', '2.40', 'three'].entries())
    await column(1)
      .getByLabel(`Amount in row ${index + 1}`)
      .fill(amount);
  for (const row of [4, 3, 2, 1]) await press(column(2), `Remove row ${row}`);
  await column(2).getByLabel('Amount in row 1').fill('5');
  await expectAccessible(page);

  await press(page, 'Preview…');
  await expect(page.getByRole('alert')).toContainText('"three" is not a price');
  await press(page, 'Back to the tables');
  await column(1).getByLabel('Amount in row 5').fill('3');
  await press(page, 'Preview…');
  await expect(page.getByRole('dialog').getByRole('row', { name: 'under 2.00 0.50 0.75' }).first()).toBeVisible();
  await confirm(page, 'Published today');
  await expect(page.getByRole('link', { name: /^ISE next/ })).toContainText('Upcoming');

  const call = await callerAt(url, 'broker');
  const widthsAt = async (at) =>
    (await call('bands', { class: 'XYZ', venue: 'ISE', at })).tables.map(({ rows }) => rows[0].current);
  expect(await widthsAt('2090-06-07T08:00:00-05:00')).toEqual(['0.50', '1.00']);
  expect(await widthsAt('2090-06-08T08:00:00-05:00')).toEqual(['0.75', '5.00']);

  const [saved] = await Promise.all([page.waitForEvent('download'), press(page, 'Save as JSON')]);
  const file = { name: 'again.json', mimeType: 'application/json', buffer: readFileSync(await saved.path()) };
  await page.getByRole('navigation', { name: 'Circulars' }).locator('input[type=file]').setInputFiles(file);
  await press(page, 'Preview…');
  await expect(page.getByRole('alert')).toContainText('already holds ISE next');

  await page.reload();
  await press(page, 'Withdraw…');
  await confirm(page, 'Entered in error');
  expect(await widthsAt('2090-06-08T08:00:00-05:00')).toEqual(['0.50', '1.00']);
});

test("a supervisor adds a closure, changes a class's kind and picks the range reading", async ({
  deskFolder,
  serve,
  openPage,
}) => {
  const page = await openPage(`${(await serve(deskFolder)).url}/#/rulebook?view=closures`);
  await signIn(page, 'supervisor');
  await press(page, 'Add a closure…');
  await page.getByLabel('Day', { exact: true }).fill('2090-06-08');
  await confirm(page, 'National day of mourning');
  await expect(page.getByRole('row', { name: 'Thu 8 Jun 2090' })).toContainText('Added here');
  await press(page, 'Withdraw…');
  await confirm(page, 'Wrong day');
  await expect(page.getByRole('row', { name: 'Thu 8 Jun 2090' })).toBeHidden();

  await page.getByRole('link', { name: 'Classes' }).click();
  await press(page, "Change a class's kind…");
  await page.getByLabel('Class', { exact: true }).fill('xyz');
  await page.getByRole('dialog').getByLabel('Kind').selectOption('ultra');
  await confirm(page, 'It became a leveraged fund');
  await expect(page.getByRole('region', { name: 'Changes made here' })).toContainText('XYZ');

  await page.getByRole('link', { name: 'Limit price ranges' }).click();
  await press(page, 'Use this…');
  await page.getByLabel('Reason').fill('As the matching engine does');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('row', { name: "the order's limit price" })).toContainText('In use');
  await expectAccessible(page);
});
