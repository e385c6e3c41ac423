import type { Random } from '@eventloom/core';
import { loadFaker } from '../libraries.js';

function readLists() {
  const { person, lorem } = loadFaker('en')?.rawDefinitions ?? {};
  const plain = (words: readonly string[] | null | undefined) =>
    (words ?? []).filter((text) => /^[a-z]{3,9}$/i.test(text));
  return {
    firstNames: [...plain(person?.first_name?.female), ...plain(person?.first_name?.male)],
    lastNames: plain(person?.last_name?.generic),
    lorem: lorem?.word ?? [],
  };
}

let lists: ReturnType<typeof readLists> | undefined;

/** Faker's English word lists, loaded at first use. Picking from them is many times faster than its methods. */
export const english = () => (lists ??= readLists());

const itemAt = (items: readonly string[], share: number) => items[Math.floor(share * items.length)];

/** The names of the person that a subject's key stands for. */
export const firstNameOf = (subject: Random) => itemAt(english().firstNames, subject.at(1));
export const lastNameOf = (subject: Random) => itemAt(english().lastNames, subject.at(2));
