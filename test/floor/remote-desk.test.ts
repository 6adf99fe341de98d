import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { parseAddress } from '../../electron/floor/addresses.ts';
import { certificateFor } from '../../electron/floor/certificate.ts';
import { fingerprintAt, RemoteDesk } from '../../electron/floor/remote-desk.ts';
import { tempFolder, WIDEN_XYZ } from '../support/desk.ts';
import { servedDesk } from './support.ts';

async function joinedSeat(pin) {
  const served = await servedDesk({ tls: true });
  const address = parseAddress(served.floor.urls[0]);
  const remote = new RemoteDesk(address, pin ?? (await fingerprintAt(address)));
  onTestFinished(() => remote.disconnect());
  const messages = [];
  remote.watch({ desk: 'live', token: served.tokens.broker, after: 0 }, (message) => messages.push(message));
  const grant = (as) => remote.call({ desk: 'live', token: served.tokens[as], name: 'grantRelief', input: WIDEN_XYZ });
  return { ...served, messages, grant };
}

describe('a joined seat', () => {
  it('calls the desk, hears its notices, and learns when it goes', async () => {
    const { grant, messages, floor } = await joinedSeat();
    expect(await grant('broker')).toMatchObject({ problem: { status: 403 } });
    const { value } = await grant('desk');
    const heard = () => messages.filter(({ type }) => type === 'notice').map(({ event }) => event.reliefId);
    await vi.waitFor(() => expect(heard()).toEqual([value.id]), 10_000);

    await floor.close();
    await vi.waitFor(() => expect(messages.at(-1)).toMatchObject({ type: 'end', problem: { status: 503 } }), 10_000);
    expect((await grant('desk')).problem.detail).toContain('cannot be reached');
  });

  it('sends nothing to a desk whose certificate is not the pinned one', async () => {
    const other = await certificateFor(tempFolder());
    const { grant, messages, send } = await joinedSeat(other.x509.fingerprint256);
    expect((await grant('desk')).problem.detail).toContain('not the one this seat confirmed');
    await vi.waitFor(() => expect(messages).toMatchObject([{ type: 'end' }]), 10_000);
    expect((await send('/api/v1/relief', { as: 'desk' })).body.relief).toEqual([]);
  });

  it.each([
    ['Desk-1', { host: 'desk-1', port: 7183 }],
    [' https://192.0.2.5:8443/#/bands ', { host: '192.0.2.5', port: 8443 }],
    ['[::1]:443', { host: '::1', port: 443 }],
  ])('reads the address %j', (text, address) => expect(parseAddress(text)).toEqual(address));

  it.each(['', 'http://desk-1', 'desk 1', 'desk-1:99999'])('refuses the address %j', (text) =>
    expect(() => parseAddress(text)).toThrow("is not a shared desk's address"),
  );
});

describe('certificates', () => {
  it('makes one for a desk, keeps it, and keeps its key private', async () => {
    const dir = tempFolder();
    const first = await certificateFor(dir);
    expect((await certificateFor(dir)).x509.fingerprint256).toBe(first.x509.fingerprint256);
    if (process.platform !== 'win32') expect(statSync(join(dir, 'certificate.pem')).mode & 0o077).toBe(0);
  });

  it("uses the site's, and names the file that is wrong", async () => {
    const [site, other] = [tempFolder(), tempFolder()];
    const made = await certificateFor(site);
    await certificateFor(other);
    const [cert, key, notes] = [join(site, 'certificate.pem'), join(site, 'site.key'), join(site, 'notes.txt')];
    writeFileSync(key, readFileSync(cert, 'utf8').split('END CERTIFICATE-----')[1]);
    writeFileSync(notes, 'not a certificate');

    expect((await certificateFor(other, { cert, key })).x509.fingerprint256).toBe(made.x509.fingerprint256);
    await expect(certificateFor(other, { cert: notes, key })).rejects.toThrow('notes.txt: is not a certificate');
    await expect(certificateFor(other, { cert, key: `${key}.gone` })).rejects.toThrow('site.key.gone: cannot be read');
    await expect(certificateFor(other, { cert, key: join(other, 'certificate.pem') })).rejects.toThrow(
      'is not the key of',
    );
  });
});
