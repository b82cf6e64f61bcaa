import { mAt, type Profile } from 'ductwave/atmosphere';
import type { TimedProfile } from 'ductwave/report';

function blend(from: Profile, to: Profile, share: number): Profile {
  const heightsM = [...new Set([...from.heightsM, ...to.heightsM])].sort((a, b) => a - b);
  return {
    heightsM,
    m: heightsM.map((heightM) => (1 - share) * mAt(from, heightM) + share * mAt(to, heightM)),
  };
}

/** `steps` profiles, evenly from the first time to the last, with M linear in time between the given ones. */
export function resampled(given: readonly TimedProfile[], steps: number): TimedProfile[] {
  const [first, last] = [given[0], given[given.length - 1]];
  if (given.length === 1)
    return Array.from({ length: steps }, (_, step) => ({ ...first, time: first.time + step }));
  return Array.from({ length: steps }, (_, step) => {
    const time =
      step === steps - 1 ? last.time : first.time + ((last.time - first.time) * step) / (steps - 1);
    const next = Math.max(
      1,
      given.findIndex((one) => one.time >= time),
    );
    const [from, to] = [given[next - 1], given[next]];
    return { time, profile: blend(from.profile, to.profile, (time - from.time) / (to.time - from.time)) };
  });
}
