import { callerIn, signIn } from './support/actions.ts';
import { expect } from './support/fixtures.ts';
import { joinDesk, shareDesk } from './support/joining.ts';
import { JOINER, test } from './support/toasts.ts';

const TEXT = '-1.50 S&P 500 <b>';
/** The body is markup, and this is how markup spells the text. */
const AS_MARKUP = '-1.50 S&amp;P 500 &lt;b&gt;';

test('a toast reads as it was typed, whatever the shell or markup would make of it', async ({
  deskFolder,
  openApp,
  dunst,
}) => {
  const { page } = await openApp(deskFolder, dunst.env);
  await page.getByRole('complementary').waitFor();
  const desk = await callerIn(page, 'desk');
  await desk('broadcast', { text: TEXT });
  await expect.poll(dunst.shown).toEqual([{ app: 'Relief Desk', title: JOINER + TEXT, body: AS_MARKUP }]);

  const awkward = 'C:\\new "$HOME" `id` $(id) 100%\nsecond line';
  await desk('broadcast', { text: awkward });
  await expect.poll(() => dunst.shown()[1]?.body).toBe(awkward);
});

test('a joined seat without notify-send still raises its own toasts', async ({
  deskFolder,
  newFolder,
  openApp,
  dunst,
}) => {
  const desk = (await openApp(deskFolder)).page;
  const seat = await openApp(newFolder(), dunst.env);
  await seat.app.evaluate((_electron, emptyFolder) => void (process.env.PATH = emptyFolder), newFolder());
  await joinDesk(seat.page, await shareDesk(desk));
  await signIn(seat.page, 'broker');
  await seat.page.getByRole('complementary').waitFor();
  await (
    await callerIn(desk, 'desk')
  )('broadcast', { text: TEXT });
  await expect.poll(dunst.shown).toMatchObject([{ title: TEXT, body: AS_MARKUP }]);
});
