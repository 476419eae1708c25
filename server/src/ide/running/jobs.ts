import type { AnyJob } from '../../jobs/job';

export const runningJobs: readonly AnyJob[] = [];
