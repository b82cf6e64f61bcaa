// The coverage tab's pictures of a scenario: rough at once, or fine.
import { mAt } from 'ductwave/atmosphere';
import type { Scenario } from 'ductwave/inversion';
import { coverage, simulate, type CoverageGrid } from 'ductwave/propagation';
import type { ReceiverLoss } from 'ductwave/report';
import * as E from 'fp-ts/lib/Either.js';
import { roughCoverage } from '#internal/propagation';
import * as report from '#internal/report';
import { unwrap } from '../../../common/src/errors.js';
import { loadScenario, type Host } from '../../../common/src/host.js';
import { nearestCell, type Cells } from '../cells.js';
import { anchorsOf } from './air-handles.js';
import { roughGrid, usualExtent } from './grids.js';
import { airHandles, siteHandles, type Handle } from './handles.js';
import { withHost, type Outcome, type ScenarioText } from './host.js';
import { pictureOf, type Picture, type Widths } from './picture.js';

export type Layer = 'loss' | 'factor' | 'margin';

/** What is held still while the user drags. A part that is left out is fitted to the scenario. */
export interface View extends report.MapExtent {
  readonly spanOfM: report.Interval;
  readonly anchorsM: readonly number[];
  /** The ends of the colour bar. */
  readonly colours?: report.Interval;
}

export interface Look {
  readonly scenario: ScenarioText;
  readonly view: Partial<View>;
  readonly layer: Layer;
  readonly widths: Widths;
}

export interface Scenery {
  readonly isRough: boolean;
  readonly view: View;
  readonly cells: Cells;
  readonly air: { readonly picture: Picture; readonly handles: readonly Handle[] };
  readonly map: { readonly picture: Picture; readonly handles: readonly Handle[] };
  readonly curves: readonly Picture[];
  /** The receivers' losses, which a rough look does not give. */
  readonly table?: report.Markup;
}

interface Losses {
  readonly cells: Cells;
  readonly samples: readonly ReceiverLoss[];
}

/** Room to drag into, on either side of the profile. */
const LEAST_ROOM_M_UNITS = 12;

function viewOf(scenario: Scenario, held: Partial<View>): View {
  const { reachM, topM } = { ...usualExtent(scenario), ...held };
  const anchorsM = held.anchorsM ?? anchorsOf(scenario.profile, topM);
  const [low, high] = report.extent(anchorsM.map((heightM) => mAt(scenario.profile, heightM)));
  const room = Math.max(LEAST_ROOM_M_UNITS, (high - low) / 4);
  return { spanOfM: [low - room, high + room], ...held, reachM, topM, anchorsM };
}

function blankCells(scenario: Scenario, grid: CoverageGrid): Cells {
  const blank = new Float64Array(grid.rangesM.length * grid.heightsM.length).fill(NaN);
  const groundM = grid.rangesM.map((rangeM) => report.altitudeOf(scenario, { rangeM, heightM: 0 }));
  return { ...grid, groundM, totalLossDb: blank, lossDb: blank, propagationFactorDb: blank };
}

/** Where there can be no first look the map is blank, and the fine one tells of any fault. */
function roughLosses(scenario: Scenario, view: View): Losses {
  const grid = roughGrid(scenario, view);
  const cells = E.getOrElse<unknown, Cells>(() => blankCells(scenario, grid))(roughCoverage(scenario, grid));
  const samples = scenario.receivers.map((receiver) => {
    const altitudeM = report.altitudeOf(scenario, receiver);
    const { index } = nearestCell(cells, receiver.rangeM, altitudeM);
    const isInView = receiver.rangeM <= view.reachM && altitudeM <= view.topM;
    return { ...receiver, lossDb: isInView ? cells.totalLossDb[index] : NaN, propagationFactorDb: NaN };
  });
  return { cells, samples };
}

function fineLosses(scenario: Scenario, view: View, host: Host, name: string): Losses {
  const heard = scenario.receiversMove ? undefined : unwrap(simulate(scenario), name);
  const map = unwrap(coverage(scenario, report.gridWithin(scenario, view)), 'coverage');
  host.warn(...(heard?.warnings ?? []), ...map.warnings);
  return { cells: map, samples: heard?.samples ?? [] };
}

function mapFigure(
  scenario: Scenario,
  cells: Cells,
  layer: Layer,
  held?: report.Interval,
): [report.Figure, report.Interval] {
  const drawn = { ...cells, warnings: [] };
  const [title, values] =
    layer === 'margin' && cells.marginDb
      ? ['Where the threshold is met', report.marginLayer(cells.marginDb)]
      : layer === 'factor'
        ? ['Propagation factor', report.factorLayer(drawn)]
        : ['Path loss', report.lossLayer(drawn)];
  const domain = held ?? values.scale.domain;
  return [
    report.coverageFigure(title, scenario, drawn, { ...values, scale: { ...values.scale, domain } }),
    domain,
  ];
}

export const sceneryOf = (
  { scenario: source, view: held, layer, widths }: Look,
  isRough: boolean,
): Promise<Outcome<Scenery>> =>
  withHost(source, (host) => {
    const scenario = loadScenario(host, source.name);
    const view = viewOf(scenario, held);
    const { cells, samples } = isRough
      ? roughLosses(scenario, view)
      : fineLosses(scenario, view, host, source.name);
    const [map, colours] = mapFigure(scenario, cells, layer, isRough ? view.colours : undefined);
    const drawn = { ...cells, warnings: [] };
    const curves = [
      report.lossOverRangeFigure(scenario, drawn),
      ...(samples.length > 0 ? [report.receiverLossFigure(samples, drawn)] : []),
    ];
    const { rangesM, heightsM, groundM, totalLossDb, lossDb, propagationFactorDb, marginDb } = cells;
    return {
      isRough,
      view: isRough ? view : { ...view, colours },
      cells: { rangesM, heightsM, groundM, totalLossDb, lossDb, propagationFactorDb, marginDb },
      air: {
        picture: pictureOf(
          report.spanningM(report.airFigure(scenario, view.topM), view.spanOfM),
          widths.side,
        ),
        handles: airHandles(scenario, view.anchorsM),
      },
      map: { picture: pictureOf(map, widths.main), handles: siteHandles(scenario, source.text) },
      curves: curves.map((figure) => pictureOf(figure, widths.half)),
      table: isRough || samples.length === 0 ? undefined : report.lossTable(samples),
    };
  });
