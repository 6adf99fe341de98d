import { describe, expect, it } from 'vitest';
import { contract } from '../../electron/desk/contract.ts';
import { WIDEN_XYZ } from '../support/desk.ts';
import { PASSWORD } from '../support/serve.ts';
import { servedDesk } from './support.ts';

const ORDER = {
  type: 'order',
  series: 'XYZ220318C00050000',
  side: 'buy',
  limit: '2.50',
  away: { bid: '1.80', ask: '1.90' },
};

describe('the HTTP API', () => {
  it('signs in, grants, checks and withdraws', async () => {
    const { send } = await servedDesk();
    await send('/api/v1/accounts', {
      as: 'supervisor',
      body: { name: 'relief', roles: ['help-desk'], password: PASSWORD },
    });
    const session = await send('/api/v1/sessions', { body: { name: 'relief', password: PASSWORD } });
    expect(session.status).toBe(201);
    const headers = { authorization: `Bearer ${session.body.token}` };
    const outcome = async () => (await send('/api/v1/check', { headers, body: ORDER })).body.verdicts[0].outcome;

    expect(await outcome()).toBe('fail');
    const grant = await send('/api/v1/relief', { headers, body: WIDEN_XYZ });
    expect(grant.status).toBe(201);
    expect(await outcome()).toBe('pass');
    expect((await send('/api/v1/relief', { headers })).body.relief).toMatchObject([{ id: grant.body.id }]);
    expect((await send('/api/v1/bands/xyz?venue=CBOE', { headers })).body.class).toBe('XYZ');

    const withdraw = () => send(`/api/v1/relief/${grant.body.id}/withdrawal`, { headers, body: { reason: 'Calm' } });
    expect((await withdraw()).status).toBe(200);
    expect(await outcome()).toBe('fail');
    expect((await withdraw()).status).toBe(409);
  });

  it('grants once for one Idempotency-Key', async () => {
    const { send } = await servedDesk();
    const grant = () => send('/api/v1/relief', { as: 'desk', body: WIDEN_XYZ, headers: { 'idempotency-key': 'a' } });
    const [first, second] = await Promise.all([grant(), grant()]);
    expect(second.body.id).toBe(first.body.id);
    expect((await send('/api/v1/relief', { as: 'desk' })).body.relief).toHaveLength(1);
  });

  it.each([
    [401, 'Sign in first', '/api/v1/relief', {}],
    [401, 'Sign in first', '/api/v1/events', {}],
    [401, 'sign-in has ended', '/api/v1/relief', { headers: { authorization: 'Bearer made-up' } }],
    [403, 'help-desk role', '/api/v1/relief', { as: 'broker', body: WIDEN_XYZ }],
    [400, 'not JSON', '/api/v1/relief', { as: 'desk', body: '{"check":' }],
    [400, 'not a valid url', '/api/v1/bands/%zz', { as: 'desk' }],
    [404, 'no GET', '/api/v1/nothing', { as: 'desk' }],
    [413, '512 KiB', '/api/v1/relief', { as: 'desk', body: { ...WIDEN_XYZ, reason: 'x'.repeat(8 << 20) } }],
    [413, '16 KiB', '/api/v1/sessions', { body: 'x'.repeat(20_000), headers: { 'transfer-encoding': 'chunked' } }],
    [415, 'application/json', '/api/v1/relief', { as: 'desk', body: '{}', headers: { 'content-type': 'text/plain' } }],
    [422, 'JSON object', '/api/v1/relief', { as: 'desk', body: 'null' }],
    [422, 'unknown field "actor"', '/api/v1/relief', { as: 'desk', body: { ...WIDEN_XYZ, actor: 'supervisor' } }],
    [422, 'Last-Event-ID', '/api/v1/events', { as: 'desk', headers: { 'last-event-id': 'soon' } }],
  ])('answers %i with problem details: %s', async (status, cause, path, request) => {
    const { send } = await servedDesk();
    expect(await send(path, request)).toMatchObject({
      status,
      headers: { 'content-type': expect.stringContaining('application/problem+json') },
      body: { status, detail: expect.stringContaining(cause) },
    });
  });

  it('reads a body that was saved with a byte-order mark', async () => {
    const { send } = await servedDesk();
    expect((await send('/api/v1/relief', { as: 'desk', body: `\uFEFF${JSON.stringify(WIDEN_XYZ)}` })).status).toBe(201);
  });

  it('describes every route of the contract in OpenAPI', async () => {
    const { send } = await servedDesk();
    const { paths } = (await send('/api/v1/openapi.json')).body;
    for (const [name, { route }] of Object.entries(contract).filter(([, operation]) => operation.route)) {
      const described = paths[`/api/v1${route.path}`][route.method.toLowerCase()];
      expect(described.operationId).toBe(name);
      const inPath = described.parameters.filter((parameter) => parameter.in === 'path');
      expect(inPath.map((parameter) => `{${parameter.name}}`)).toEqual(route.path.match(/\{\w+\}/g) ?? []);
    }
    const { schema } = paths['/api/v1/relief/{id}/withdrawal'].post.requestBody.content['application/json'];
    expect(schema.required).toEqual(['reason']);
  });
});
