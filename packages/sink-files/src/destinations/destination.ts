/** One change of a destination, from one dataset to the next. */
export interface Commit {
  /** The names to retire or replace, manifests first: without its manifest, a dataset does not look finished. */
  readonly outgoing: readonly string[];
  /** Local files and the names that they get, the manifest last. */
  readonly incoming: readonly { readonly path: string; readonly name: string }[];
}

/** Where finished files go: a folder, or a store. */
export interface Destination {
  /** The path or URL of a file. */
  locate(name: string): string;
  /** The local folder to build files in. */
  stagingPath(name: string): string;
  /** The size of each file, by name. */
  list(): Promise<Map<string, number>>;
  read(name: string): AsyncIterable<Uint8Array>;
  remove(name: string): Promise<void>;
  commit(commit: Commit, stagingPath: string, signal: AbortSignal | undefined): Promise<void>;
  /** Undoes a commit that failed or was killed. */
  recover(stagingPath: string): Promise<void>;
}
