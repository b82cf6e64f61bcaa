// Files that serve a scenario in another way, and are given for a profile by mistake.
import { filledLines } from '../antenna/cut.js';
import { isMsi } from '../antenna/msi.js';
import { isRadioMobile } from '../antenna/radio-mobile.js';
import { isSplat } from '../antenna/splat.js';
import { itmSurvey } from '../terrain/itm.js';
import { refuse } from '../text/refusal.js';

export function refuseOtherKinds(opening: string): void {
  const lines = filledLines(opening);
  const pattern =
    (isMsi(lines) && 'Planet MSI') ||
    (isSplat(lines) && 'SPLAT!') ||
    (isRadioMobile(lines) && 'Radio Mobile');
  if (pattern)
    refuse(
      `this looks like a ${pattern} antenna pattern, and holds no air. Name it in a scenario, under source.pattern.file.`,
    );
  const terrain = /^\s*(?:<[^]{0,200})?<gpx\b/.test(opening)
    ? 'a GPX track'
    : itmSurvey(opening) && 'an ITM terrain profile';
  if (terrain)
    refuse(`this looks like ${terrain}, and holds no air. Name it in a scenario, under terrain.file.`);
}
