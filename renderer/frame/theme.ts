import { Remembered } from '../components/remembered.svelte.ts';

export const THEME_NAMES = { system: 'System theme', light: 'Light theme', dark: 'Dark theme' };

export const theme = new Remembered<keyof typeof THEME_NAMES>('theme', 'system');
