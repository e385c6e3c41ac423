/** A problem that a schema found. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** The schema of a scenario key: one made with `field`, or any Standard Schema (Zod, Valibot, ArkType). */
export interface KeySchema<Input = unknown, Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
  /** The JSON Schema of the key, for editors. */
  readonly jsonSchema?: Readonly<Record<string, unknown>>;
  /** `secret` and `operational` keys never change the rows, and a `secret` is never shown or stored. */
  readonly role?: 'secret' | 'operational';
}

export type KeySchemas = Readonly<Record<string, KeySchema>>;

/** What a scenario may give for a key. */
export type InputOf<Schema> = Schema extends KeySchema<infer Input, unknown> ? Input : never;

/** What a plugin reads for a key. */
export type OutputOf<Schema> = Schema extends KeySchema<unknown, infer Output> ? Output : never;

export type SettingsOf<Keys> = { readonly [Key in keyof Keys]: OutputOf<Keys[Key]> };
