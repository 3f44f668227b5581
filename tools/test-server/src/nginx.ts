import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { testAuthority } from './certificates.js';
import { type Daemon, freePorts, startDaemon } from './daemon.js';
import { tempDir } from './files.js';
import { urlAt } from './listen.js';

export interface NginxOptions {
  /** The folder to serve. */
  root: string;
  /** More directives for the `server` block. */
  config?: string;
  /** More directives for the `http` block. */
  httpConfig?: string;
}

export interface Nginx extends Daemon {
  readonly origin: string;
  /** Its certificate comes from `testAuthority()`. */
  readonly secureOrigin: string;
  url(path?: string): string;
  secureUrl(path?: string): string;
  /** The requests that have ended so far. */
  requests(): LoggedRequest[];
}

interface LoggedRequest {
  method: string;
  url: string;
  status: number;
  /** The Range header, or empty. */
  range: string;
  bytes: number;
}

const LOG_FORMAT =
  '{"method":"$request_method","url":"$request_uri","status":$status,"range":"$http_range","bytes":$body_bytes_sent}';

/** Debian's nginx over http and https, with its own configuration, folder and loopback ports. */
export async function startNginx({ root, config = '', httpConfig = '' }: NginxOptions): Promise<Nginx> {
  const prefix = tempDir();
  const ports = await freePorts(2);
  const { cert, key } = testAuthority().issue();
  const tempPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  writeFileSync(join(prefix, 'server.pem'), cert + key);
  // As one process, nginx keeps the user who started it, root or not, and leaves no workers behind.
  writeFileSync(
    join(prefix, 'nginx.conf'),
    `daemon off;
    master_process off;
    pid nginx.pid;
    error_log stderr;
    events {}
    http {
      include /etc/nginx/mime.types;
      default_type application/octet-stream;
      sendfile on;
      log_format json escape=json '${LOG_FORMAT}';
      access_log access.log json;
      ${tempPaths.join(' ')}
      ${httpConfig}
      server {
        listen 127.0.0.1:${ports[0]};
        listen 127.0.0.1:${ports[1]} ssl;
        ssl_protocols TLSv1.2 TLSv1.3;
        ssl_certificate server.pem;
        ssl_certificate_key server.pem;
        root ${JSON.stringify(root)};
        ${config}
      }
    }`,
  );
  const daemon = await startDaemon('nginx', ['-p', prefix, '-c', 'nginx.conf', '-e', 'stderr'], ports);
  const origin = `http://127.0.0.1:${ports[0]}`;
  const secureOrigin = `https://127.0.0.1:${ports[1]}`;
  return {
    origin,
    secureOrigin,
    url: (path?: string): string => urlAt(origin, path),
    secureUrl: (path?: string): string => urlAt(secureOrigin, path),
    requests: (): LoggedRequest[] =>
      readFileSync(join(prefix, 'access.log'), 'utf8')
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line)),
    async close(): Promise<void> {
      await daemon.close();
      rmSync(prefix, { recursive: true, force: true });
    },
  };
}
