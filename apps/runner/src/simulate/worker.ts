import { workerData } from 'piscina';
import { type Job, jobSolver, type Solved, type Work } from '../../../common/src/solves.js';

const solve = jobSolver(workerData as Work);

export default (jobs: readonly Job[]): Solved[] => jobs.map(solve);
