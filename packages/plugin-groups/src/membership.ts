import type { Random, User } from '@eventloom/core';

/** Without it the largest group would have twice the members of the next. */
const HEAD = 2;

/**
 * Makes the function that gives a user's group id. The first `count` users found one group each, so that none is
 * empty while another has two members. The rest join group `n` in proportion to about `1 / (n + 1.5)`.
 */
export function membership(key: string, count: number, random: Random): (user: User) => string {
  // Or else the founders would have the same id under every key.
  const turn = random.fork('founders').integer(0, count - 1);
  return (user) => {
    if (user.index < count) return String(1 + ((user.index + turn) % count));
    const share = user.random.fork('groups').fork(key).float();
    return String(1 + Math.floor(HEAD * ((count + HEAD) / HEAD) ** share - HEAD));
  };
}
