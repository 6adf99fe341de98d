import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { PASSWORD } from '../../support/serve.ts';

export async function signIn(page, name) {
  const password = page.getByLabel('Password', { exact: true });
  const opener = page.getByRole('button', { name: 'Sign in' }).first();
  await opener.waitFor();
  if (!(await password.isVisible())) await opener.click();
  await page.getByLabel('Name', { exact: true }).fill(name);
  await password.fill(PASSWORD);
  await password.press('Enter');
  await expect(page.getByRole('button', { name: 'Sign out' })).toBeVisible();
}

export async function expectAccessible(page) {
  // Legacy mode stays in the page; the default opens a second one, which Electron cannot.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([]);
}

/** Signs in to an app's desk without its screens, and gives a function that calls it and throws if it is refused. */
export async function callerIn(page, name) {
  const call = async (operation, input, token) => {
    const request = { desk: 'live', name: operation, input, token };
    const reply = await page.evaluate((sent) => window.reliefDesk.transport.call(sent), request);
    if (reply.problem) throw new Error(`${operation}: ${reply.problem.detail}`);
    return reply.value;
  };
  const { token } = await call('signIn', { name, password: PASSWORD });
  return (operation, input = {}) => call(operation, input, token);
}

/** Answers the app's next save dialog, for a download or a PDF, with `file`. */
export async function saveNextAs(app, file) {
  await app.evaluate(({ dialog, session }, filePath) => {
    dialog.showSaveDialog = () => Promise.resolve({ canceled: false, filePath });
    session.defaultSession.once('will-download', (_event, item) => item.setSavePath(filePath));
  }, file);
}
