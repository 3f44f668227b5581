import { startNget, waitFor } from '@nget/test-server';

/** Runs `nget --browse`. `stop` resolves to the URLs that it listed as missing. */
export async function browse(path: string) {
  const program = startNget(['--browse', path], { timeoutMs: 0 });
  const url = await waitFor(() => program.stdout.trim() || (program.child.exitCode && program.stderr));
  const stop = async () => (await program.kill('SIGINT')).stderr.match(/(?<=not in the mirror: ).*/g) ?? [];
  return { origin: new URL(url).origin, url, stop };
}
