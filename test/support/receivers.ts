import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';

const refusal = (responseCode, message) => Object.assign(new Error(message), { responseCode });

/** Undoes folded headers and quoted-printable, which is all that a plain-text notice needs. */
function readMail(raw) {
  const [head, ...rest] = raw.split('\r\n\r\n');
  const lines = head.replace(/\r\n\s+/g, ' ').split('\r\n');
  const headers = Object.fromEntries(
    lines.map((line) => /^([^:]+): ?(.*)$/.exec(line)).map(([, name, value]) => [name.toLowerCase(), value]),
  );
  const body = rest.join('\n\n').replaceAll('=\r\n', '').replaceAll('\r\n', '\n');
  return { headers, body };
}

/** A real SMTP server on loopback that can be stopped, and started again on the same port. */
export async function startMailServer({ user, password } = {}) {
  let server;
  const mail = {
    port: 0,
    received: [],
    /** Addresses that it refuses for good. */
    unknown: new Set(),
    settings: () => ({ host: '127.0.0.1', port: mail.port, security: 'none', from: 'desk@exchange.test' }),
    async start() {
      server = new SMTPServer({
        authOptional: !user,
        allowInsecureAuth: true,
        disabledCommands: ['STARTTLS'],
        disableReverseLookup: true,
        closeTimeout: 1,
        onAuth: (given, _, done) =>
          given.username === user && given.password === password
            ? done(null, { user })
            : done(refusal(535, 'Wrong password')),
        onRcptTo: ({ address }, _, done) => done(mail.unknown.has(address) ? refusal(550, 'No such mailbox') : null),
        async onData(stream, { envelope }, done) {
          const to = envelope.rcptTo.map(({ address }) => address);
          const raw = await text(stream);
          mail.received.push({ to, raw, ...readMail(raw) });
          done();
        },
      });
      // A desk that closes in the middle of a conversation resets its connection.
      server.on('error', () => undefined);
      await new Promise((resolve) => server.listen(mail.port, '127.0.0.1', resolve));
      mail.port = server.server.address().port;
    },
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
  await mail.start();
  return mail;
}

/** A webhook receiver on loopback. Set `answer` to change how it replies; `received` holds every request. */
export async function startWebhookReceiver() {
  const server = createServer(async (request, response) => {
    const body = await text(request);
    const hook = { path: request.url, headers: request.headers, body, data: JSON.parse(body).data };
    receiver.received.push(hook);
    receiver.answer(response, hook);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const receiver = {
    url: `http://127.0.0.1:${server.address().port}/hooks/key-in-the-path`,
    received: [],
    answer: (response) => response.writeHead(204).end(),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
  return receiver;
}
