import { Socket } from 'node:net';

type Connect = (this: Socket, ...args: unknown[]) => Socket;

/** `connect` takes options, a list that starts with them, or a port and a host. */
function addressIn([first, second]: readonly unknown[]): string {
  if (Array.isArray(first)) return addressIn(first);
  const isOptions = typeof first === 'object' && first !== null;
  const { host, port, path }: { host?: unknown; port?: unknown; path?: unknown } = isOptions
    ? first
    : { port: first, host: second };
  return typeof path === 'string' ? path : `${typeof host === 'string' ? host : 'localhost'}:${String(port)}`;
}

/**
 * Lets this process connect only to the hosts and ports of `urls`. Every HTTP client ends in this one method, before
 * any name is looked up, so the rule covers the library's other transports and its cloud SDKs too.
 */
export function allowOnly(urls: readonly string[]): void {
  const allowed = urls.map((url) => {
    const { hostname, port, protocol } = new URL(url);
    return `${hostname.replace(/^\[|\]$/g, '')}:${port || (protocol === 'https:' ? 443 : 80)}`;
  });
  const prototype = Socket.prototype as { connect: Connect }; // One signature stands for its overloads.
  const { connect } = prototype;
  prototype.connect = function (...args) {
    const address = addressIn(args);
    if (allowed.includes(address)) return connect.apply(this, args);
    throw new Error(
      `A connection to ${address} was refused: the upload talks only to ${[...new Set(allowed)].join(' and ')}.`,
    );
  };
}
