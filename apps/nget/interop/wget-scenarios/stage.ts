import { createHash, createPrivateKey, X509Certificate } from 'node:crypto';
import { mkdirSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  type Handler,
  ngetPath,
  type RecordedRequest,
  readTree,
  serve,
  startProgram,
  tempDir,
  testAuthority,
} from '@nget/test-server';
import { NEW, OLD, type Outcome, type Scenario } from './scenario.js';
import { siteHandler } from './site.js';

export type Program = 'wget' | 'nget by link' | 'nget by flag';

const HEADERS = ['authorization', 'content-type', 'cookie', 'if-modified-since', 'range', 'referer'];
const identity = testAuthority().issue();

function writeTlsFiles(folder: string): void {
  const certificate = new X509Certificate(identity.cert);
  const publicKey = certificate.publicKey.export({ type: 'spki', format: 'der' });
  const files = {
    'ca.pem': testAuthority().cert,
    'cert.pem': identity.cert,
    'key.pem': identity.key,
    'cert.der': certificate.raw,
    'key.der': createPrivateKey(identity.key).export({ type: 'pkcs8', format: 'der' }),
    'public.der': publicKey,
    pin: createHash('sha256').update(publicKey).digest('base64'),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
}

function describeRequest({ method, url, headers, body }: RecordedRequest, extra: string[] = []): string {
  const shown = [...HEADERS, ...extra]
    .filter((name) => headers[name] !== undefined)
    // The rest of a Digest answer is random.
    .map((name) => `${name}: ${String(headers[name]).replace(/^(Digest) .*/, '$1')}`);
  return [`${method} ${url}`, ...shown, ...(body.length > 0 ? [body.toString()] : [])].join(' | ');
}

/** Sets up a scenario's servers. Each run of the result starts afresh, on the same ports and in the same folder. */
export async function stage(scenario: Scenario): Promise<(program: Program) => Promise<Outcome>> {
  const [tools, root] = [tempDir(), tempDir()];
  const [cwd, home] = [join(root, 'work'), join(root, '~')];
  let site: Handler;
  let requests: string[];
  const handler: Handler = (request, response, recorded) => {
    requests.push(withoutPorts(describeRequest(recorded, scenario.headers)));
    site(request, response, recorded);
  };
  const demand = scenario.clientCertificate ? { requestCert: true, ca: testAuthority().cert } : {};
  const plain = await serve(handler);
  const secure = await serve(handler, { tls: { ...identity, ...demand } });
  const withoutPorts = (text: string): string =>
    text.replace(new RegExp(`(?<=[:+])(?:(${plain.port})|${secure.port})`, 'g'), (_port, isPlain) =>
      isPlain ? 'PORT' : 'TLS',
    );
  writeTlsFiles(tools);
  writeFileSync(join(tools, 'wgetrc'), '');
  symlinkSync(ngetPath, join(tools, 'wget'));

  function reset(): void {
    site = siteHandler(scenario.site);
    requests = [];
    for (const folder of [cwd, home]) {
      rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder);
    }
    for (const [name, given] of Object.entries(scenario.files ?? {})) {
      const [content, modified] = typeof given === 'string' ? [given, OLD] : given;
      const path = join(name.startsWith('~/') ? root : cwd, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content.replaceAll('$U', plain.origin));
      utimesSync(path, modified, modified);
    }
  }

  return async (program) => {
    reset();
    const path = `${dirname(process.execPath)}:${process.env.PATH}`;
    const env = {
      PATH: program === 'nget by link' ? `${tools}:${path}` : path,
      HOME: home,
      LANG: 'C.UTF-8',
      SYSTEM_WGETRC: join(tools, 'wgetrc'),
      http_proxy: plain.origin,
      https_proxy: plain.origin,
      no_proxy: '127.0.0.1,localhost',
      U: plain.origin,
      S: secure.origin,
      PORT: String(plain.port),
      TLS: String(secure.port),
      P: tools,
      NGET: ngetPath,
      ...scenario.env,
    };
    const alias = program === 'nget by flag' ? 'wget() { node "$NGET" --compat=wget "$@"; }\n' : '';
    const { status, stdout } = await startProgram('sh', ['-c', alias + scenario.run], { cwd, env }).result;
    if (scenario.anyOrder) requests.sort();
    const outcome: Outcome = { status, stdout: withoutPorts(stdout), files: {}, times: {}, requests };
    for (const [file, content] of Object.entries(readTree(root, 'latin1'))) {
      const name = withoutPorts(file.replace(/^work\//, ''));
      const { mtime } = statSync(join(root, file));
      outcome.files[name] = withoutPorts(content);
      outcome.times[name] = mtime > NEW ? 'now' : mtime.toISOString();
    }
    return outcome;
  };
}
