import type { AnyJob } from '../../jobs/job';

export const questionsJobs: readonly AnyJob[] = [];
