/** What is assumed where nothing says otherwise: the paper's figure. */
export const USUAL_SNR_DB = 30;

/** The noise's variance in each real part of a reading, when signal and noise together have a power of 1. */
export const residualVariance = (snrDb: number): number => 1 / (2 * (10 ** (snrDb / 10) + 1));
