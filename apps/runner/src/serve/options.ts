export const DEFAULT_PORT = 8731;

/** The options that `withServerOptions` adds. */
export interface ServerOptions {
  readonly port?: number;
  readonly host?: string;
  readonly open?: boolean;
}
