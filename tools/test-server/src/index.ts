export { type Authority, createAuthority, type Identity, testAuthority } from './certificates.js';
export { type Chromium, startChromium, type Tab } from './chromium.js';
export { type Daemon, freePorts, startDaemon } from './daemon.js';
export { type FileOptions, file } from './file.js';
export { readTree, seededBytes, tempDir } from './files.js';
export { type FtpServer, serveFtp, writeTree } from './ftp.js';
export { type FtpScript, type ScriptedFtp, scriptFtp } from './ftp-script.js';
export type { Handler, RecordedRequest } from './handler.js';
export { type NgetOptions, ngetPath, runNget, startNget } from './nget.js';
export { type Nginx, type NginxOptions, startNginx } from './nginx.js';
export { NTLM_PASSWORD, type NtlmOptions, ntlm } from './ntlm.js';
export { type ProgramOptions, type RunningProgram, type RunResult, startProgram } from './program.js';
export {
  type HttpProxy,
  type ProxyOptions,
  type SocksProxy,
  type SocksRequest,
  serveHttpProxy,
  serveSocks,
} from './proxies.js';
export { type RawHandler, type RawServer, serveRaw } from './raw.js';
export { type RedisServer, startRedis } from './redis.js';
export {
  type Routes,
  redirect,
  serve,
  serveHttp2,
  type TestServer,
} from './serve.js';
export { waitFor } from './wait.js';
