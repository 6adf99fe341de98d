import { expectAccessible } from './support/actions.ts';
import { expect, test } from './support/fixtures.ts';
import { goTo, openPractice, practiseAs } from './support/screens.ts';

/** Opens each kind of dialog that the screen offers. The buttons left out open a file chooser or an editor. */
async function expectAccessibleDialogs(page) {
  const openers = page
    .getByRole('main')
    .locator('button:enabled', { hasText: /…\s*$/, hasNotText: /file|import|from this/i });
  for (const hasText of new Set(await openers.allInnerTexts())) {
    await openers.filter({ hasText }).first().click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await expect(page.getByText('Asking the desk')).toHaveCount(0);
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
  }
}

for (const colorScheme of ['light', 'dark']) {
  test(`every screen and dialog of every role passes axe and fits 1280 by 720, in the ${colorScheme} theme`, async ({
    serve,
    openPage,
  }) => {
    test.slow();
    const page = await openPage((await serve()).url, { colorScheme });
    await openPractice(page);
    const seen = new Set(['Wallboard']);
    for (const role of ['Supervisor', 'Broker', 'Help desk']) {
      await practiseAs(page, role);
      const links = await page.getByRole('navigation', { name: 'Screens' }).getByRole('link').allInnerTexts();
      for (const [screen] of links.map((text) => /^\w+/.exec(text))) {
        if (screen === 'Wallboard' || (role === 'Broker' && seen.has(screen) && screen !== 'Requests')) continue;
        seen.add(screen);
        await goTo(page, screen);
        await expect(page.getByText('Asking the desk')).toHaveCount(0);
        await test.step(`${screen} as ${role}`, async () => {
          await expectAccessible(page);
          expect(await page.getByRole('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
          await expectAccessibleDialogs(page);
        });
      }
    }
    await goTo(page, 'Wallboard');
    await expectAccessible(page);
    expect(seen.size).toBeGreaterThanOrEqual(11);
  });
}
