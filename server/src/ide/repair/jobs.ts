import type { AnyJob } from '../../jobs/job';

export const repairJobs: readonly AnyJob[] = [];
