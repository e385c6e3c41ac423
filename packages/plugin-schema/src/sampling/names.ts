/** A property's name as lower-case words with single spaces: `userEmail` and `USER_EMAIL` both give `user email`. */
const wordsOf = (name: string) =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, ' ')
    .trim();

/** Makes a look-up in a table whose keys are expressions for the last words of a name. The first match wins. */
export function byName<Look>(table: Readonly<Record<string, Look>>): (name: string) => Look | undefined {
  const entries = Object.entries(table).map(([ending, look]) => ({
    ending: new RegExp(`(?:^| )(?:${ending})$`),
    look,
  }));
  return (name) => {
    const words = wordsOf(name);
    // The items of a list are drawn under its name, which is a plural.
    const forms = [words, words.replace(/ies$/, 'y').replace(/s$/, '')];
    return forms.map((form) => entries.find(({ ending }) => ending.test(form))?.look).find(Boolean);
  };
}
