// Where the ground is, and what lies between it and a profile's lowest level.
import { mAt, type Profile } from 'ductwave/atmosphere';
import { withEvaporationFoot } from '#internal/atmosphere';
import { metres, refuse } from '../text/refusal.js';

/** The height of a mast's or a model's lowest level. A profile that starts higher may not count from the ground. */
export const NEAR_GROUND_M = 10;

const GIVE_ELEVATION = "give the ground's elevation (--elevation, or elevationM beside a scenario's file)";

/** For a ground that is no more than the lowest level. */
export const aloftDoubts = (groundM: number): string[] =>
  groundM > NEAR_GROUND_M
    ? [
        `has its lowest level ${metres(groundM)} above sea level, and that is taken as the ground. If it is not, ${GIVE_ELEVATION}.`,
      ]
    : [];

/** Without what lies under the ground. */
export function cutAtGround(profile: Profile): Profile {
  const { heightsM, m } = profile;
  if (heightsM[0] >= 0) return profile;
  const first = heightsM.findIndex((heightM) => heightM > 0);
  if (first < 0) refuse("no level is above the ground. Check the ground's elevation.");
  return { heightsM: [0, ...heightsM.slice(first)], m: [mAt(profile, 0), ...m.slice(first)] };
}

/** An evaporation duct is continued to the surface. Any other air is standard there, which may be a doubt. */
export function grounded(
  profile: Profile,
  isGroundKnown = false,
): { readonly profile: Profile; readonly doubts: string[] } {
  const { heightsM, m } = profile;
  if (m.length < 2) return { profile, doubts: [] };
  const starts = `starts at ${metres(heightsM[0])}`;
  const remedy = 'If you know that air, add a level at the ground.';
  const continued = withEvaporationFoot(profile);
  if (continued)
    return {
      profile: continued,
      doubts: [
        `${starts} in an evaporation duct, whose logarithm is continued down to the ground or the sea. ${remedy}`,
      ],
    };
  const standard = 'The air from there down to the ground is taken as standard';
  const datum = isGroundKnown ? '' : ` If the heights are above sea level, ${GIVE_ELEVATION}.`;
  if (heightsM[0] > NEAR_GROUND_M) return { profile, doubts: [`${starts}. ${standard}. ${remedy}${datum}`] };
  const isInDuct = heightsM[0] > 0 && m[1] < m[0];
  return {
    profile,
    doubts: isInDuct ? [`${starts}, inside a duct. ${standard}, which weakens the duct. ${remedy}`] : [],
  };
}
