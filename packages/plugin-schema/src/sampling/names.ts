/** A property's name as lower-case words with single spaces: `userEmail` and `USER_EMAIL` both give `user email`. */
export const wordsOf = (name: string) =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, ' ')
    .trim();

/** Endings that mean the same with no break before them, as in `callercity`. */
const JOINED =
  /(?<=[a-z]{3})(?<!capa|velo|electri|publi)(email|city|country|zip|name|url|price|timestamp|phone|medium)$/;

/** Makes a look-up in a table whose keys are expressions for the last words of a name. The first match wins. */
export function byName<Look>(table: Readonly<Record<string, Look>>): (name: string) => Look | undefined {
  const entries = Object.entries(table).map(([ending, look]) => ({
    ending: new RegExp(`(?:^| )(?:${ending})$`),
    look,
  }));
  return (name) => {
    const words = wordsOf(name);
    // The items of a list are drawn under its name, which is a plural.
    const singular = words.replace(/ies$/, 'y').replace(/(?<=ss)es$|s$/, '');
    for (const form of [words, singular, words.replace(/ ?\d+$/, ''), words.replace(JOINED, ' $1')]) {
      const entry = entries.find(({ ending }) => ending.test(form));
      if (entry) return entry.look;
    }
    return undefined;
  };
}
