import type { Cost } from 'ductwave/autodiff';
import type { Duct, Profile } from 'ductwave/atmosphere';
import type {
  Estimate,
  ForecastCoverage,
  ForecastSample,
  Scenario,
  Status,
  ScenarioGradientCheck,
} from 'ductwave/inversion';
import type { Coverage, Mesh, Receiver, Scene, TotalLoss } from 'ductwave/propagation';

export interface ReportInput {
  /** What the page is about, such as the names of the files read. */
  readonly subject: string;
  readonly warnings?: readonly string[];
}

export interface TimedProfile {
  readonly time: number;
  readonly profile: Profile;
}

type FieldMaps = 'rangesM' | 'heightsM' | 'groundM' | 'lossDb' | 'propagationFactorDb' | 'warnings';
/** A map may hold the marched field alone. */
export type DrawnCoverage = Pick<Coverage, FieldMaps> & Partial<Coverage>;

export interface ReceiverLoss extends Receiver, Partial<TotalLoss> {
  readonly lossDb: number;
  readonly propagationFactorDb: number;
}

export interface SimulatedStep extends TimedProfile {
  readonly samples: readonly ReceiverLoss[];
}

export interface SimulationReportInput extends ReportInput {
  readonly scene: Scene;
  /** One step, or one for each profile of a series. */
  readonly steps: readonly SimulatedStep[];
  /** Under the first step's profile. */
  readonly coverage?: DrawnCoverage;
  readonly mesh?: Mesh;
  /** Times are seconds since 1970. */
  readonly dated?: boolean;
}

export interface EstimatesReportInput extends ReportInput {
  readonly scenario: Scenario;
  readonly estimates: readonly Estimate[];
  /** Where the true profiles are known. They are matched to the estimates by time. */
  readonly truth?: readonly TimedProfile[];
  /** Under the last profile found. */
  readonly coverage?: DrawnCoverage;
  /** Times are seconds since 1970. */
  readonly dated?: boolean;
}

export interface ForecastStep {
  readonly time: number;
  /** Of the estimate that it rests on. */
  readonly status: Status;
  /** One for each frequency. */
  readonly forecasts: readonly {
    readonly frequencyHz: number;
    readonly samples: readonly ForecastSample[];
  }[];
}

export interface ForecastReportInput extends ReportInput {
  readonly scenario: Scenario;
  readonly steps: readonly ForecastStep[];
  /** At the last step and the source's frequency. */
  readonly coverage?: ForecastCoverage;
  /** Times are seconds since 1970. */
  readonly dated?: boolean;
}

export interface LabelledSounding {
  /** Such as the station and the launch time. */
  readonly label: string;
  readonly profile: Profile;
  readonly ducts: readonly Duct[];
}

export interface SoundingsReportInput extends ReportInput {
  readonly soundings: readonly LabelledSounding[];
}

export interface CostReportInput extends ReportInput {
  /** From `measureCost`. */
  readonly cost: Cost;
}

export interface GradientReportInput extends ReportInput {
  readonly check: ScenarioGradientCheck;
}
