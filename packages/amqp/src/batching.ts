import { Socket } from 'node:net';
import type { ChannelModel } from 'amqplib';

/**
 * Makes one system call of all the frames that amqplib writes in a tick, where it would make one each. Its socket is
 * not part of its interface: should that move, this does nothing.
 */
export function batchWrites({ connection }: ChannelModel): void {
  const socket = 'stream' in connection ? connection.stream : undefined;
  if (!(socket instanceof Socket)) return;
  const write = socket.write.bind(socket);
  const uncork = (): void => socket.uncork();
  socket.write = (frame: Uint8Array | string): boolean => {
    if (socket.writableCorked === 0) {
      socket.cork();
      process.nextTick(uncork);
    }
    return write(frame);
  };
}
