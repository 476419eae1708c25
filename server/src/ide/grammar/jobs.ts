import type { AnyJob } from '../../jobs/job';

export const grammarJobs: readonly AnyJob[] = [];
