import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';

const LOCK = /^lock-[\da-f-]+\.sock$/;

function isListening(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      socket.destroy();
      resolve(true);
    });
    socket.on('error', ({ code }: NodeJS.ErrnoException) =>
      resolve(code !== 'ECONNREFUSED' && code !== 'ENOENT'),
    );
  });
}

/**
 * Claims a folder for this process, and returns the function that gives it up. The claim is a
 * listening socket: unlike a file with a process id, it ends with its process however that dies.
 * Each process listens before it looks for others, so of two that start together one sees the other.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  // A socket's path may be only about 100 bytes long, so it is given from inside the folder.
  process.chdir(folder);

  const isWindows = process.platform === 'win32';
  const own = isWindows ? `\\\\?\\pipe\\${process.cwd()}` : `lock-${crypto.randomUUID()}.sock`;
  const server = createServer((socket) => socket.destroy()).unref();
  const refuse = (): never => {
    server.close();
    throw new Error(
      `Another licence server is using ${folder}. Stop it, or set DATABASE_URL to run several.`,
    );
  };

  await once(server.listen(own), 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'EADDRINUSE') refuse();
    throw error;
  });
  for (const other of readdirSync('.').filter((name) => LOCK.test(name) && name !== own)) {
    if (await isListening(other)) refuse();
    rmSync(other, { force: true });
  }
  return () => void server.close();
}
