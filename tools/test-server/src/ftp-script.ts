import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { afterTest } from './cleanup.js';
import { listen } from './listen.js';

interface Turn {
  argument: string;
  /** The argument of the last CWD. */
  folder: string;
  /** The argument of a REST just before, or 0. */
  offset: number;
  control: Socket;
  /** Listens for a data connection, and resolves to the port. */
  passive(): Promise<number>;
  /** Says 150, and sends the bytes over the data connection. */
  send(bytes: string | Buffer): Promise<void>;
}

/** By verb: the reply, or a function that returns it. Text is latin1. */
export type FtpScript = Record<
  string,
  string | ((turn: Turn) => string | undefined | Promise<string | undefined>)
>;

export interface ScriptedFtp {
  commands: string[];
  readonly connections: number;
  url(path?: string): string;
}

const USUAL: FtpScript = {
  USER: '331 Password?',
  PASS: '230 Welcome',
  PWD: '257 "/"',
  TYPE: '200 Binary',
  CWD: '250 There',
  REST: '350 Noted',
  EPSV: async ({ passive }) => `229 Passive (|||${await passive()}|)`,
};

async function converse(control: Socket, script: FtpScript, commands: string[]): Promise<void> {
  let data: Promise<Socket> | undefined;
  const passive = async (): Promise<number> => {
    const server = createServer();
    data = new Promise((resolve) => {
      server.once('connection', (socket: Socket) => {
        afterTest(() => void socket.destroy());
        resolve(socket.on('error', () => {}));
      });
    });
    control.once('close', () => server.close());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return (server.address() as AddressInfo).port;
  };
  const send = async (bytes: string | Buffer): Promise<void> => {
    control.write('150 Here it comes\r\n');
    (await data)?.end(typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : bytes);
  };
  let folder = '/';
  let offset = 0;
  control.setMaxListeners(0).setEncoding('latin1').write('220-Hello\r\n220 Ready\r\n');
  for await (const line of createInterface({ input: control })) {
    commands.push(line);
    const [verb = '', argument = ''] = line.split(/ (.*)/s);
    const step = script[verb] ?? USUAL[verb] ?? '502 Unknown';
    const reply =
      typeof step === 'string' ? step : await step({ argument, folder, offset, control, passive, send });
    if (verb === 'CWD' && reply?.startsWith('2')) folder = argument;
    offset = verb === 'REST' && reply?.startsWith('3') ? Number(argument) : 0;
    if (reply) control.write(`${reply}\r\n`, 'latin1');
  }
}

/** An FTP server that says what the script tells it to, however wrong. */
export async function scriptFtp(script: FtpScript): Promise<ScriptedFtp> {
  const commands: string[] = [];
  const server = createServer({ noDelay: true }, (control: Socket) => {
    control.on('error', () => {});
    converse(control, script, commands).catch(() => control.destroy());
  });
  const listener = await listen(server, {});
  return {
    commands,
    get connections(): number {
      return listener.connections;
    },
    url: (path = '/') => `ftp://127.0.0.1:${listener.port}${path}`,
  };
}
