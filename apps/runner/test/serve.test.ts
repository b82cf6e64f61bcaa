import { describe, expect, it } from 'vitest';
import { startFeed } from '../src/serve/feed.js';
import { refusalOf } from '../src/serve/guard.js';

it.for([
  [{ host: 'localhost:9000' }, true],
  [{ host: '[::1]:9000', origin: 'http://[::1]:9000' }, true],
  [{ host: 'MAST-PC' }, true],
  [{}, false],
  [{ host: 'localhost.elsewhere.example' }, false],
  [{ host: '127.0.0.1.elsewhere.example' }, false],
  [{ host: 'elsewhere.example@localhost' }, false],
  [{ host: 'localhost:9000', origin: 'http://localhost:9001' }, false],
  [{ host: 'localhost:9000', origin: 'null' }, false],
])('takes %j as its own: %s', ([headers, isOwn]) => {
  expect(refusalOf(headers, ['localhost', 'mast-pc']) === undefined).toBe(isOwn);
});

describe('the feed', () => {
  const fed = (count, limits) => {
    const feed = startFeed(
      { subject: 'a run' },
      { keptAnswers: 1e9, keptCharacters: 1e9, replyCharacters: 1e9, ...limits },
    );
    for (let label = 100; label < 100 + count; label++) feed.take({ answer: { label }, warnings: [] });
    return (from) => JSON.parse(feed.newsFrom(from));
  };
  const CHARACTERS = '{"label":100}'.length;

  it.for([{ keptAnswers: 3 }, { keptCharacters: 3 * CHARACTERS }])(
    'keeps only the latest answers within %j',
    (limits) => {
      expect(fed(500, limits)(0)).toMatchObject({
        first: 497,
        count: 500,
        answers: [597, 598, 599].map((label) => ({ label })),
      });
    },
  );

  it('replies in pieces, and with the header only at first', () => {
    const newsFrom = fed(5, { replyCharacters: 2 * CHARACTERS });
    expect([undefined, 2, 4, 5, 99].map((from) => newsFrom(from).answers.map(({ label }) => label))).toEqual([
      [100, 101],
      [102, 103],
      [104],
      [],
      [],
    ]);
    expect([newsFrom().header, newsFrom(0).header]).toEqual([{ subject: 'a run' }, undefined]);
  });
});
