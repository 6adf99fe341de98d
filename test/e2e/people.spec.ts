import { PASSWORD } from '../support/serve.ts';
import { expectAccessible, signIn } from './support/actions.ts';
import { expect, test } from './support/fixtures.ts';

const press = (within, name) => within.getByRole('button', { name, exact: true }).click();

test('a supervisor adds and disables an account, and issues and revokes a wallboard token', async ({
  deskFolder,
  serve,
  openPage,
}) => {
  const { url } = await serve(deskFolder);
  const page = await openPage(`${url}/#/people`);
  const dialog = page.getByRole('dialog');
  await signIn(page, 'supervisor');

  await press(page, 'Add an account…');
  await dialog.getByLabel('Name').fill('second broker');
  await dialog.getByLabel('Broker').check();
  await dialog.getByLabel('Password').fill(PASSWORD);
  await expectAccessible(page);
  await press(dialog, 'Add');
  await expect(dialog).toBeHidden();

  const seat = await openPage(`${url}/#/people`);
  await signIn(seat, 'second broker');
  await seat.getByLabel('Current password').fill(PASSWORD);
  for (const field of await seat.getByLabel('New password').all()) await field.fill('a new password');
  await press(seat, 'Change password');
  await expect(seat.getByText('Password changed')).toBeVisible();
  await expect(seat.getByRole('region', { name: 'Accounts' })).toBeHidden();
  await expect(page.getByRole('row', { name: 'second broker' })).toContainText('At a seat');

  await press(page, 'Disable: second broker');
  await dialog.getByLabel('Reason').fill('Left the firm');
  await press(dialog, 'Disable');
  await expect(seat.getByText('This sign-in has ended')).toBeVisible();

  await press(page, 'Issue a token…');
  await dialog.getByLabel('What it is for').fill('Pit wallboard');
  await press(dialog, 'Issue');
  const wallboard = await openPage(await dialog.getByLabel('Wallboard address').inputValue());
  await expect(wallboard).toHaveURL(`${url}/#/wallboard`);
  await expect(wallboard.getByText('Connected')).toBeVisible();
  await press(dialog, 'Done');
  await expectAccessible(page);
  await press(page, 'Revoke: Pit wallboard');
  await press(dialog, 'Revoke');
  await expect(wallboard.getByText('This sign-in has ended')).toBeVisible();

  await press(page, 'Switch on…');
  await dialog.getByLabel('Reason').fill('Audit finding');
  await press(dialog, 'Switch on');
  await expect(page.getByRole('button', { name: 'Switch off…' })).toBeVisible();
});
