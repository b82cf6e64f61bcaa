import { seriesSimulator } from '#internal/propagation';
import { coverage, type CoverageGrid, type Scene, type Simulation } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { last } from '../support/sequences.js';
import { checkAir, sceneUnder } from './air.js';
import { bandMapsOf, bandOf, FEWEST_DRAWS } from './band.js';
import { caveatsOf, drawnWarnings, reachOf } from './caveats.js';
import type { Forecast, ForecastCoverage, ForecastFailure, RecoveredAir } from './types.js';

type Outcome<A> = E.Either<ForecastFailure, A>;

/** About 0.2 dB: far inside any band. */
const RIGOUR = { tolerance: 2e-2 };
/** Every draw's map is held at once, at four bytes a cell. */
const MOST_DRAWN_CELLS = 50e6;

/** Solves under each draw in turn, and stops at the first that fails: a band without it would be biased. */
function underDraws<A>(
  scene: Scene,
  { heightsM, draws = [] }: RecoveredAir,
  solve: (scene: Scene) => Outcome<A>,
): Outcome<A[]> {
  const solved: A[] = [];
  for (const draw of draws.length < FEWEST_DRAWS ? [] : draws) {
    const outcome = solve(sceneUnder(scene, { ...draw, heightsM }));
    if (E.isLeft(outcome))
      return E.left({ ...outcome.left, message: `Under draws[${solved.length}]: ${outcome.left.message}` });
    solved.push(outcome.right);
  }
  return E.right(solved);
}

/** Forecasts for the scene from one estimate after another. Like profiles share their meshes' set-up. */
export function forecaster(scene: Scene): (estimate: RecoveredAir) => Outcome<Forecast> {
  const shared = seriesSimulator(scene, RIGOUR);
  // A simulator varies only the air at the source.
  const solve = (under: Scene): Outcome<Simulation> =>
    (under.profilesAlongPath === scene.profilesAlongPath ? shared : seriesSimulator(under, RIGOUR))(
      under.profile,
    );
  return (estimate) =>
    pipe(
      checkAir(estimate),
      E.bind('own', () => solve(sceneUnder(scene, estimate))),
      E.bind('drawn', () => underDraws(scene, estimate, solve)),
      E.map(({ own, drawn }) => ({
        samples: own.samples.map((sample, i) => {
          const lossesDb = drawn.map(({ samples }) => samples[i].totalLossDb);
          return drawn.length === 0 ? sample : { ...sample, band: bandOf(scene, lossesDb) };
        }),
        warnings: [
          ...caveatsOf(scene, estimate, reachOf(scene)),
          ...own.warnings,
          ...drawnWarnings(
            own.warnings,
            drawn.flatMap(({ warnings }) => warnings),
          ),
        ],
      })),
    );
}

/** The loss that the recovered air predicts at the scene's receivers, with a band from the estimate's draws. */
export const forecast = (scene: Scene, estimate: RecoveredAir): Outcome<Forecast> =>
  forecaster(scene)(estimate);

/** As `forecast`, over a range-height grid. The scene's receivers play no part. */
export function forecastCoverage(
  scene: Scene,
  estimate: RecoveredAir,
  grid: CoverageGrid,
): Outcome<ForecastCoverage> {
  const [cells, count] = [grid.rangesM.length * grid.heightsM.length, estimate.draws?.length ?? 0];
  if (cells * count > MOST_DRAWN_CELLS) {
    const message = `With ${count} draws a map may have ${Math.floor(MOST_DRAWN_CELLS / count)} cells at most, and this has ${cells}. Use fewer ranges, heights or draws.`;
    return E.left({ kind: 'mesh-too-large', message });
  }
  const lossUnder = (under: Scene): Outcome<{ mapDb: Float32Array; warnings: readonly string[] }> =>
    pipe(
      coverage(under, grid),
      E.map(({ totalLossDb, warnings }) => ({ mapDb: Float32Array.from(totalLossDb), warnings })),
    );
  return pipe(
    checkAir(estimate),
    E.bindW('own', () => coverage(sceneUnder(scene, estimate), grid)),
    E.bind('drawn', () => underDraws(scene, estimate, lossUnder)),
    E.map(({ own, drawn }) => ({
      ...own,
      ...(drawn.length > 0 && {
        band: bandMapsOf(
          scene,
          drawn.map(({ mapDb }) => mapDb),
        ),
      }),
      warnings: [
        ...caveatsOf(scene, estimate, { rangeM: last(grid.rangesM), heightM: last(grid.heightsM) }),
        ...own.warnings,
        ...drawnWarnings(
          own.warnings,
          drawn.flatMap(({ warnings }) => warnings),
        ),
      ],
    })),
  );
}
