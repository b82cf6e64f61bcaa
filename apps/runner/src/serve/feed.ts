// A run's latest answers, which pages ask for. Nothing is kept for any one page, so none can make it grow.
import { randomUUID } from 'node:crypto';
import type { Answer, RunHeader, RunNews } from '../../../common/src/run.js';

export interface RunEvent {
  readonly answer?: Answer;
  readonly warnings: readonly string[];
  readonly isOver?: boolean;
}

export interface Feed {
  readonly take: (event: RunEvent) => void;
  /** A `RunNews` as JSON. */
  readonly newsFrom: (from: number | undefined) => string;
}

const LIMITS = { keptAnswers: 5000, keptCharacters: 32e6, replyCharacters: 5e5 };

export function startFeed(header: RunHeader, limits = LIMITS): Feed {
  const id = randomUUID();
  const kept: string[] = [];
  let [count, characters] = [0, 0];
  let latest: RunEvent = { warnings: [] };
  let answeredAtMs: number | undefined;

  const keep = (answer: Answer): void => {
    const json = JSON.stringify(answer);
    kept.push(json);
    [count, characters, answeredAtMs] = [count + 1, characters + json.length, performance.now()];
    while (kept.length > limits.keptAnswers || (kept.length > 1 && characters > limits.keptCharacters))
      characters -= kept.shift()?.length ?? 0;
  };
  const batchFrom = (index: number): string[] => {
    let end = index;
    for (let size = 0; end < kept.length && size < limits.replyCharacters; end++) size += kept[end].length;
    return kept.slice(index, end);
  };
  return {
    take: (event) => {
      latest = event;
      if (event.answer) keep(event.answer);
    },
    newsFrom: (from) => {
      const oldest = count - kept.length;
      const first = Math.min(count, Math.max(oldest, from ?? 0));
      const news: Omit<RunNews, 'answers'> = {
        id,
        header: from === undefined ? header : undefined,
        first,
        count,
        ageMs: answeredAtMs && performance.now() - answeredAtMs,
        warnings: latest.warnings,
        isOver: latest.isOver ?? false,
      };
      return `{"answers":[${batchFrom(first - oldest).join(',')}],${JSON.stringify(news).slice(1)}`;
    },
  };
}
