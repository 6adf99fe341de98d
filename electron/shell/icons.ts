import { fileURLToPath } from 'node:url';

export function iconFile(name: 'window' | 'tray' | 'tray-deactivated' | 'tray-unknown'): string {
  return fileURLToPath(new URL(`../../build/icons/${name}.png`, import.meta.url));
}
