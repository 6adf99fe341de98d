import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import { InputError, quoted } from '../../rules/input-error.ts';

export const DEFAULT_PORT = 7183;
export const MAX_PORT = 65_535;
export const LOOPBACK = '127.0.0.1';
export const EVERY_INTERFACE = '0.0.0.0';

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1)$/.test(host);
}

/** This machine's IPv4 addresses, as other machines see them. */
export function networkAddresses(): string[] {
  return Object.values(networkInterfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map(({ address }) => address);
}

export interface Address {
  /** A name or an IP address, without brackets. */
  host: string;
  port: number;
}

export function formatAddress({ host, port }: Address): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/** Reads `desk-1`, `10.0.0.5:7183` or a pasted `https://desk-1:7183/`. */
export function parseAddress(text: string): Address {
  const [, host, port = DEFAULT_PORT] =
    /^(?:https:\/\/)?([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?(?:\/.*)?$/i.exec(text.trim()) ?? [];
  if (host === undefined || Number(port) < 1 || Number(port) > MAX_PORT) {
    throw new InputError(`${quoted(text)} is not a shared desk's address, such as desk-1:${DEFAULT_PORT}`, 'address');
  }
  return { host: host.replace(/[[\]]/g, '').toLowerCase(), port: Number(port) };
}
