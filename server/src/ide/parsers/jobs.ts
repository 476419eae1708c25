import type { AnyJob } from '../../jobs/job';

export const parsersJobs: readonly AnyJob[] = [];
