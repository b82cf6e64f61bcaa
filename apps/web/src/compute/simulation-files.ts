// The files that `ductwave simulate` writes with --out, --coverage and --report.
import { writeCoverage, writeFields } from 'ductwave/formats';
import type { Scenario } from 'ductwave/inversion';
import { coverage, type Coverage } from 'ductwave/propagation';
import { simulationReport } from 'ductwave/report';
import { gridWithin, type MapExtent } from '#internal/report';
import { badInput, unwrap } from '../../../common/src/errors.js';
import { fieldsThrough, type Field } from '../../../common/src/fields.js';
import { loadScenario } from '../../../common/src/host.js';
import { jobSolver, type SolveAll } from '../../../common/src/solves.js';
import { withHost, type Outcome, type ScenarioText } from './host.js';

export type SimulationFile = 'receivers' | 'map' | 'report';

const solveHere: SolveAll = (work, jobs) => jobs.map(jobSolver(work));

async function fieldsOf(scenario: Scenario, name: string): Promise<Field[]> {
  if (scenario.receiversMove)
    throw badInput(
      `${name} takes its receivers from measurements, so there are none to report on. List them, or save the map.`,
    );
  for await (const [, fields] of fieldsThrough(
    solveHere,
    scenario,
    [{ profile: scenario.profile }],
    () => name,
  ))
    return fields;
  return [];
}

export const simulationFile = (
  source: ScenarioText,
  extent: MapExtent,
  kind: SimulationFile,
): Promise<Outcome<string>> =>
  withHost(source, async (host) => {
    const scenario = loadScenario(host, source.name);
    const mapOf = (): Coverage => unwrap(coverage(scenario, gridWithin(scenario, extent)), 'coverage');
    if (kind === 'map') return writeCoverage(mapOf());
    const fields = await fieldsOf(scenario, source.name);
    if (kind === 'receivers')
      return writeFields(
        fields.map(({ scene, samples }) => ({
          label: 0,
          frequencyHz: fields.length > 1 ? scene.source.frequencyHz : undefined,
          samples,
        })),
      );
    const [[{ samples, mesh }], map] = [fields, mapOf()];
    return simulationReport({
      subject: source.name,
      scene: scenario,
      steps: [{ time: 0, profile: scenario.profile, samples }],
      coverage: map,
      mesh,
      warnings: [scenario, ...fields, map].flatMap(({ warnings = [] }) => warnings),
    });
  });
