import { type Command, Redis, type RedisOptions } from 'ioredis';

const NEEDLESS_PASSWORD = /no password is set|without any password configured/;

/** Changes the replies that ioredis and BullMQ would comment on in the console, which no option of theirs prevents. */
function hush(command: Command): void {
  const { name, resolve, reject } = command;
  if (name === 'auth') {
    command.reject = (error: Error): void => {
      if (NEEDLESS_PASSWORD.test(error.message)) resolve('OK');
      else
        reject(
          error.message.includes('wrong number') ? new Error('it is too old to take a user name') : error,
        );
    };
  } else if (name === 'info') {
    command.resolve = (reply: unknown): void =>
      resolve(String(reply).replace(/^maxmemory_policy:.*\r?\n/m, ''));
    command.reject = (error: Error): void => (error.message.includes('NOPERM') ? resolve('') : reject(error));
  }
}

/** A connection that prints nothing, and whose copies do not either. */
export class QuietRedis extends Redis {
  override sendCommand(...args: Parameters<Redis['sendCommand']>): unknown {
    hush(args[0]);
    return super.sendCommand(...args);
  }

  override duplicate(override?: Partial<RedisOptions>): Redis {
    // Without a listener, errors are printed. The original hears of a lost server too.
    return new QuietRedis({ ...this.options, ...override }).on('error', (): void => {});
  }
}
