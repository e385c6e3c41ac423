import { EventloomError } from '@eventloom/core';
import { Redis } from 'ioredis';

const CONNECT_TIMEOUT_MS = 5000;

/** Connects at once or fails. A connection that is lost later is retried for as long as it takes. */
export async function connect(url: string): Promise<Redis> {
  if (!URL.canParse(url) || !/^rediss?:$/.test(new URL(url).protocol)) {
    throw new EventloomError('REDIS_URL_INVALID', 'The Redis URL is not valid.', { remedy: 'Give redis://HOST:PORT.' });
  }
  // BullMQ's blocking reads need unlimited retries.
  const redis = new Redis(url, { lazyConnect: true, connectTimeout: CONNECT_TIMEOUT_MS, maxRetriesPerRequest: null });
  let reason = 'no answer';
  redis.on('error', (error: Error) => (reason = error.message));
  try {
    await redis.connect();
    return redis;
  } catch {
    redis.disconnect();
    // The URL may hold a password, so only its host is shown.
    throw new EventloomError('REDIS_UNREACHABLE', `Redis at ${new URL(url).host} cannot be used: ${reason}.`, {
      remedy: 'Start it, or correct the URL.',
    });
  }
}
