import { expect, it, onTestFinished, vi } from 'vitest';
import { inBursts } from '../../electron/shell/toast.ts';

it('turns a burst of notices into a few toasts and a count', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const titles = [];
  const toast = inBursts(({ title }) => titles.push(title));
  for (let number = 1; number <= 40; number++) toast({ title: `Notice ${number}`, text: '' });
  vi.runAllTimers();
  toast({ title: 'Later', text: '' });
  vi.runAllTimers();
  expect(titles).toEqual(['Notice 1', 'Notice 2', 'Notice 3', '37 more notices', 'Later']);
});
