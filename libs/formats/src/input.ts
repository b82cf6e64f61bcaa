/** A file's bytes in any common encoding, or its text. The name serves messages only. */
export interface Input {
  readonly name: string;
  readonly content: Uint8Array | string;
}
