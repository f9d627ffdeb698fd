import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import * as http from 'node:http';
import * as https from 'node:https';
import { connect } from 'node:net';
import express from 'express';
import { proxyFor } from '../../src/files/proxy.js';
import { model, project } from '../support/project.js';

describe('the choice of a proxy', () => {
  test.each([
    ['http://a.test', { HTTP_PROXY: 'http://p:1', HTTPS_PROXY: 'http://s:2' }, 'http://p:1/'],
    ['https://a.test', { HTTP_PROXY: 'http://p:1', HTTPS_PROXY: 'https://s:2' }, 'https://s:2/'],
    ['https://a.test', { HTTP_PROXY: 'p:1', HTTPS_PROXY: '' }, 'http://p:1/'],
    ['http://a.test', { HTTP_PROXY: 'p:1', http_proxy: 'lower:1' }, 'http://lower:1/'],
    ['http://a.test', { HTTPS_PROXY: 'http://s:2' }, undefined],
    ['http://localhost:3000', { HTTP_PROXY: 'p:1' }, undefined],
    ['http://api.localhost', { HTTP_PROXY: 'p:1' }, undefined],
    ['http://127.0.0.2', { HTTP_PROXY: 'socks5://p:1' }, undefined],
    ['http://[::1]:3000', { HTTP_PROXY: 'p:1' }, undefined],
  ])('for %s under %j is %s', (url, env, proxy) => {
    expect(proxyFor(new URL(url), env)?.url.href).toBe(proxy);
  });

  test.each([
    ['*', ['http://a.test'], []],
    [
      'b.test, A.test',
      ['http://a.test', 'http://x.a.test:81', 'http://a.test.'],
      ['http://xa.test', 'http://a.test.x'],
    ],
    ['.a.test *.b.test', ['http://a.test', 'http://x.a.test', 'http://x.b.test'], ['http://c.test']],
    ['a.test:443', ['https://a.test'], ['http://a.test', 'https://a.test:8443']],
    ['192.0.2.0/25,2.200,192.0.2.0/99', ['http://192.0.2.7'], ['http://192.0.2.200']],
    ['2001:db8::1,[2001:db8::2]:81', ['http://[2001:db8::1]', 'http://[2001:db8::2]:81'], ['http://[2001:db8::2]']],
  ])('follows NO_PROXY=%s', (NO_PROXY, direct, proxied) => {
    const isDirect = (url) => !proxyFor(new URL(url), { HTTP_PROXY: 'p:1', NO_PROXY });
    expect([...direct, ...proxied].filter(isDirect)).toEqual(direct);
  });

  test.each(['socks5://me:secret@p:1', 'http://me:secret@'])('refuses %s without printing it', (HTTP_PROXY) => {
    expect(() => proxyFor(new URL('http://a.test'), { HTTP_PROXY })).toThrow(
      /^HTTP_PROXY is not the URL of an HTTP proxy\. Write it as http:\/\/host:port, or add a\.test to NO_PROXY\.$/,
    );
  });
});

describe('--from', () => {
  /** The client's whole name service. Only the proxy knows schemas.test. */
  const NAMES = `require('node:dns').lookup = (name, options, done) => process.nextTick(() => name === 'direct.test'
    ? done(null, ...(options.all ? [[{ address: '127.0.0.1', family: 4 }]] : ['127.0.0.1', 4]))
    : done(new Error('unknown host ' + name)));`;
  const VARIABLES = ['HTTP_PROXY', 'HTTPS_PROXY', 'NO_PROXY'].flatMap((name) => [name, name.toLowerCase()]);
  const listeners = [];
  let server, ports, proxyUrl, seen;

  async function listen(listener) {
    listeners.push(listener);
    await once(listener.listen(0, '127.0.0.1'), 'listening');
    return listener.address().port;
  }

  beforeAll(async () => {
    server = project({ 'src/a.ts': model('A'), 'src/b.ts': model('B') });
    await server.run('generate', 'src');
    const request = 'req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=schemas.test';
    execFileSync('openssl', request.split(' '), { cwd: server.path(''), stdio: 'pipe' });
    const site = express()
      .use((incoming, response, next) =>
        incoming.get('x-key') === 'k' || incoming.path === '/B.schema.json' ? next() : response.sendStatus(401),
      )
      .get('/moved', (_, response) => response.redirect('/index.json'))
      .get('/split', (_, response) =>
        response.json({
          models: [
            { name: 'A', url: '/A.schema.json' },
            { name: 'B', url: `http://direct.test:${ports.http}/B.schema.json` },
          ],
        }),
      )
      .use(express.static(server.path('schemas')));
    const tls = { key: server.read('key.pem'), cert: server.read('cert.pem') };
    ports = { http: await listen(http.createServer(site)), https: await listen(https.createServer(tls, site)) };

    const admits = ({ method, url, headers }) => {
      seen.push(`${method} ${url}`);
      return headers['proxy-authorization'] === `Basic ${btoa('me:p@ss')}`;
    };
    const proxy = http.createServer((incoming, response) => {
      if (!admits(incoming)) return response.writeHead(407).end();
      const { pathname: path } = new URL(incoming.url);
      http.get({ host: '127.0.0.1', port: ports.http, path, headers: incoming.headers, agent: false }, (reply) =>
        reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
      );
    });
    proxy.on('connect', (incoming, socket) => {
      socket.on('error', () => undefined);
      if (!admits(incoming)) return socket.end('HTTP/1.1 407 Who\r\n\r\n');
      if (incoming.url !== 'schemas.test:443') return socket.end('HTTP/1.1 403 No\r\n\r\n');
      const upstream = connect(ports.https, '127.0.0.1').on('error', () => socket.destroy());
      socket.on('close', () => upstream.destroy()).write('HTTP/1.1 200 OK\r\n\r\n');
      socket.pipe(upstream).pipe(socket);
    });
    ports.proxy = await listen(proxy);
    proxyUrl = `http://me:p%40ss@127.0.0.1:${ports.proxy}`;
  });
  beforeEach(() => (seen = []));
  afterAll(() => listeners.forEach((listener) => listener.close().closeAllConnections()));

  async function generateFrom(url, env) {
    const app = project({ 'names.cjs': NAMES }, []);
    const { stderr } = await app.cli(['generate', '--from', url, '--header', 'X-Key: k'], {
      ...Object.fromEntries(VARIABLES.map((name) => [name, undefined])),
      NODE_OPTIONS: '--require ./names.cjs',
      NODE_EXTRA_CA_CERTS: server.path('cert.pem'),
      ...env,
    }).ended;
    return stderr || app.output();
  }

  test('asks HTTP_PROXY for each URL', async () => {
    expect(await generateFrom('http://schemas.test/moved', { HTTP_PROXY: proxyUrl })).toEqual(server.output());
    const paths = ['A.schema.json', 'B.schema.json', 'index.json', 'moved'];
    expect(seen.sort()).toEqual(paths.map((path) => `GET http://schemas.test/${path}`));
  });

  test('tunnels through HTTPS_PROXY', async () => {
    expect(await generateFrom('https://schemas.test/moved', { HTTPS_PROXY: proxyUrl })).toEqual(server.output());
    expect([...new Set(seen)]).toEqual(['CONNECT schemas.test:443']);
  });

  test('chooses again for each URL of a listing', async () => {
    const env = { HTTP_PROXY: proxyUrl, NO_PROXY: 'direct.test' };
    expect(await generateFrom('http://schemas.test/split', env)).toEqual(server.output());
    expect(seen).toEqual(['GET http://schemas.test/split', 'GET http://schemas.test/A.schema.json']);
  });

  test.each(['direct.test', '127.0.0.1'])('goes straight to %s', async (host) => {
    const env = { HTTP_PROXY: proxyUrl, NO_PROXY: 'direct.test' };
    expect(await generateFrom(`http://${host}:${ports.http}/index.json`, env)).toEqual(server.output());
    expect(seen).toEqual([]);
  });

  test.each([
    ['http://schemas.test', (url) => ({ HTTP_PROXY: url.replace('me:', 'you:') }), /407.*name:password@127/],
    ['https://schemas.test', (url) => ({ HTTPS_PROXY: url.replace('me:', 'you:') }), /407.*name:password@127/],
    ['https://other.test', (url) => ({ https_proxy: url }), /403.*which https_proxy names.*add other.test to NO_PROXY/],
    [
      'http://schemas.test',
      () => ({ HTTP_PROXY: 'me:p%40ss@gone.test:1' }),
      /unknown host gone.test.*proxy gone.test:1/,
    ],
    ['https://schemas.test', (url) => ({ HTTPS_PROXY: url, NODE_EXTRA_CA_CERTS: undefined }), /NODE_EXTRA_CA_CERTS/],
  ])('says why %s failed, without the password (%#)', async (url, env, message) => {
    const printed = await generateFrom(url, env(proxyUrl));
    expect(printed).toMatch(message);
    expect(printed).not.toMatch(/p(@|%40)ss/);
  });
});
