import { callerAt, lastingRelief } from '../support/serve.ts';
import { expectAccessible, signIn } from './support/actions.ts';
import { expect, test as base } from './support/fixtures.ts';
import { card, goTo, keys, openPractice, showBands, toasts } from './support/screens.ts';

const WIDEN = { ...lastingRelief('XYZ'), classes: ['XYZ', 'ABC'] };

const test = base.extend({
  /** A served desk's Relief screen, signed in to the help desk, and a second way in for a colleague. */
  seat: async ({ deskFolder, serve, openPage }, use) => {
    const { url } = await serve(deskFolder);
    const page = await openPage(`${url}/#/relief`);
    await signIn(page, 'desk');
    await expect(page.getByRole('button', { name: 'New relief' })).toBeVisible();
    await use({ url, page, dialog: page.getByRole('dialog'), colleague: await callerAt(url, 'desk') });
  },
});

test('a pasted list shows its count, its overlaps and what is refused, before anything is logged', async ({ seat }) => {
  const { page, dialog, colleague } = seat;
  await colleague('grantRelief', WIDEN);
  await keys(page, 'F2');
  await page.keyboard.insertText('xyz\r\nspx\tqqq, xyz\n');
  await keys(page, 'Tab', 'ArrowRight', 'Tab', 'Tab', '3');
  const preview = dialog.getByRole('region', { name: 'What will change' });
  await expect(preview).toContainText(/3 classes.*Check the spelling.*Overlaps other relief.*XYZ, ABC/s);
  await expect(preview.getByRole('row', { name: 'under 2.00' }).first()).toHaveText(/1\.00\s*1\.50/);
  await expectAccessible(page);

  await keys(page, 'Enter');
  await expect(dialog.getByRole('alert')).toContainText('Give a reason');
  await dialog.getByLabel('Multiplier').fill('0.5');
  await expect(preview).toContainText('relief never tightens');
  await dialog.getByLabel('Multiplier').fill('3');
  await dialog.getByLabel('Classes or series').fill('SPXW');
  await expect(preview).toContainText('its class is SPX');
  expect((await colleague('listRelief')).relief).toHaveLength(1);
});

test('a form that was closed by a slip can be brought back, and the next starts blank', async ({ seat }) => {
  const { page, dialog } = seat;
  await keys(page, 'F2', 'xyz, abc', 'Tab', 'Tab', 'Tab', '2');
  // Together, so that no frame comes between them.
  await Promise.all([keys(page, 'Escape'), keys(page, 'F2')]);
  await expect(dialog.getByLabel('Classes or series')).toHaveValue('');
  await dialog.getByRole('button', { name: 'Bring back' }).click();
  await expect(dialog).toContainText('limit price widened 2x in XYZ, ABC');
});

test('a closed form is not offered at another desk', async ({ seat }) => {
  const { page, dialog } = seat;
  await keys(page, 'F2', 'xyz', 'Escape');
  await openPractice(page);
  await keys(page, 'F2');
  await expect(dialog).toContainText('The bands before and after will show here');
  await expect(dialog.getByRole('button', { name: 'Bring back' })).toBeHidden();
});

test('a change from a stale view is a conflict, and what was typed is kept', async ({ seat }) => {
  const { page, dialog, colleague } = seat;
  const { id, seq: version } = await colleague('grantRelief', WIDEN);
  await page.getByRole('button', { name: `Change ${id}` }).click();
  await dialog.getByLabel('Classes or series').fill('XYZ');
  await dialog.getByLabel('Reason for the change').fill('ABC is calm');
  await colleague('changeRelief', { ...WIDEN, id, version, multiplier: '1.5' });
  await keys(page, 'Enter');
  await expect(dialog.locator('form').getByRole('alert')).toContainText('Nothing was overwritten');
  await expect(dialog.getByLabel('Reason for the change')).toHaveValue('ABC is calm');
  expect((await colleague('listRelief')).relief).toMatchObject([{ classes: ['XYZ', 'ABC'], multiplier: '1.5' }]);
});

test('switching off the whole venue takes a second step, and under the policy a second person', async ({
  seat,
  openPage,
}) => {
  const { url, page, dialog } = seat;
  const supervisor = await openPage(url);
  await signIn(supervisor, 'supervisor');
  await (
    await callerAt(url, 'supervisor')
  )('setSecondPersonPolicy', { isOn: true, reason: 'Audit finding' });

  await keys(page, 'F2', 'Shift+Tab', 'Space', 'Tab', 'Tab', 'ArrowLeft', 'Tab', 'Away markets are down');
  await expect(dialog).toContainText('a second person must approve');
  await keys(page, 'Enter');
  await expect(dialog.getByLabel('Type CBOE to confirm')).toBeFocused();
  await keys(page, 'Escape');
  await expect(dialog.getByLabel('Type CBOE to confirm')).toBeHidden();
  await keys(page, 'Enter');
  await expect(dialog.getByLabel('Type CBOE to confirm')).toBeFocused();
  await keys(page, 'cboe', 'Enter');
  await expect(card(page, 'Waiting for a second person')).toContainText('Not in force');
  await expect(page.getByRole('button', { name: 'Approve' })).toBeHidden();

  await goTo(supervisor, 'Relief');
  await supervisor.getByRole('button', { name: 'Approve and announce' }).click();
  await expect(toasts(page)).toContainText('limit price deactivated');
  await expect(card(page, 'In force now')).toContainText('All of CBOE');
});

test('the watchlist marks a class that changes, and is still there after a reload', async ({ seat }) => {
  const { page, colleague } = seat;
  await showBands(page, 'XYZ');
  await page.getByRole('button', { name: 'Watch' }).click();
  const watched = page.getByRole('navigation', { name: 'Watchlist' }).getByRole('link');
  await expect(watched).toHaveText(['XYZ']);
  await colleague('grantRelief', WIDEN);
  await expect(watched).toHaveText(['XYZ changed']);
  await page.reload();
  await expect(watched).toHaveText(['XYZ changed']);
});
