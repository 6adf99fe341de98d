import { expect } from '@playwright/test';
import { signIn } from './actions.ts';

const dialogIn = (page) => page.getByRole('dialog', { name: 'Share or join a desk' });

/** Shares an app's desk on a free port. Gives the address to join on this machine, and the fingerprint on show. */
export async function shareDesk(page) {
  await page.getByRole('button', { name: 'Share or join…' }).click();
  const dialog = dialogIn(page);
  await dialog.getByLabel('Port').fill('0');
  await dialog.getByRole('button', { name: 'Share on the network' }).click();
  const { port } = new URL(await dialog.getByRole('listitem').first().innerText());
  const fingerprint = await dialog.getByRole('figure').locator('code').textContent();
  await page.keyboard.press('Escape');
  return { address: `127.0.0.1:${port}`, fingerprint };
}

/** From the first-start screen, joins a desk after comparing its fingerprint. */
export async function joinDesk(page, { address, fingerprint }) {
  await page.getByRole('button', { name: 'Join a desk…' }).click();
  const dialog = dialogIn(page);
  await dialog.getByLabel('Address').fill(address);
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('figure')).toContainText(fingerprint);
  await dialog.getByRole('button', { name: 'They match: join' }).click();
  await expect(dialog).toBeHidden();
}

/** An app that shares its desk, a broker in a second app, and a supervisor in a browser. */
export async function threeSeats(deskFolder, openApp, openPage) {
  const desk = await openApp(deskFolder);
  const shared = await shareDesk(desk.page);
  const seat = (await openApp()).page;
  await joinDesk(seat, shared);
  await signIn(seat, 'broker');
  const browser = await openPage(`https://${shared.address}`);
  await signIn(browser, 'supervisor');
  return { desk, seat, browser };
}
