/** One field. Those inside another are named by their path: `items[].price`. */
export interface DictionaryEntry {
  readonly name: string;
  readonly type: string;
  /** Whether it is always there when its parent is. */
  readonly isRequired: boolean;
  /** What its values keep to, each as a phrase: `at most 20 characters`. */
  readonly rules: readonly string[];
  readonly description?: string | undefined;
  readonly example?: unknown;
}

/** One event, table or schema. */
export interface DictionarySection {
  readonly title: string;
  readonly description?: string | undefined;
  /** What holds for it as a whole: `no other properties`. */
  readonly rules: readonly string[];
  readonly entries: readonly DictionaryEntry[];
}

/** What some data holds, apart from how that is printed. */
export interface Dictionary {
  readonly title: string;
  readonly description?: string | undefined;
  readonly sections: readonly DictionarySection[];
}

/** Prints a dictionary. Each function gets its part, and the text of the parts inside it. */
export interface DictionaryFormatter {
  readonly entry: (entry: DictionaryEntry, section: DictionarySection) => string;
  readonly section: (section: DictionarySection, entries: readonly string[]) => string;
  readonly document: (dictionary: Dictionary, sections: readonly string[]) => string;
}
