import type { EventRow, User } from '@eventloom/core';

/** The rows that an analyst can tie to the user: none, if the user never signs in. */
export const linkedRows = ({ events }: User): readonly EventRow[] =>
  events.some((row) => row.user_id !== undefined) ? events : [];

export const timeOf = (row: EventRow) => Date.parse(row.time);

export const timesOf = (user: User, event: string) =>
  linkedRows(user)
    .filter((row) => row.event === event)
    .map(timeOf)
    .sort((a, b) => a - b);
