import type { Scene } from 'ductwave/propagation';
import { workerData } from 'piscina';
import { type Job, jobSolver, type Solved } from './jobs.js';

const solve = jobSolver(workerData as Scene);

export default (jobs: readonly Job[]): Solved[] => jobs.map(solve);
