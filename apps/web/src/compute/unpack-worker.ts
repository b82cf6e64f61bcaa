// A worker of its own: its decoders are large and seldom needed, and one that a damaged file leads astray can be stopped.
import { expose } from 'comlink';
import { unpack } from 'ductwave/formats';

const unpacking = { unpack };

export type Unpacking = typeof unpacking;

expose(unpacking);
