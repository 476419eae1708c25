import type { AnyJob } from '../../jobs/job';
import { controlRulesJob } from '../../learn/chill/deterministic/control-rules';

export const parsersJobs: readonly AnyJob[] = [controlRulesJob];
