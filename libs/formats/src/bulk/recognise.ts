import { PROFILES } from '../profiles/layout.js';
import { rowsOf } from '../table/reader.js';
import { decode } from '../text/decode.js';
import { attempt } from '../text/refusal.js';
import { OPENING_CHARACTERS } from '../profiles/recognise.js';
import type { Input, Parsed } from '../types.js';
import { isNdbc } from './ndbc.js';
import { lackedForBulk } from './table.js';

/** Whether a log of weather holds readings over the sea. One with several heights at a time is a mast's. */
export const isBulkLog = (input: Input): Parsed<boolean> =>
  attempt(input.name, () => {
    const text = decode(input);
    if (isNdbc(text.slice(0, OPENING_CHARACTERS))) return true;
    const rows = rowsOf(text, PROFILES);
    const [first] = rows;
    if (lackedForBulk(rows, first)?.length !== 0) return false;
    const heightsM = new Map<number, number>();
    for (const row of rows) {
      const [{ time }, heightM] = [row.time(), row.required('height')];
      if ((heightsM.get(time) ?? heightM) !== heightM) return false;
      heightsM.set(time, heightM);
    }
    return true;
  });
