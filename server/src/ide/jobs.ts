import type { AnyJob } from '../jobs/job';

/** Each area's jobs, loaded only when one is wanted, so that a worker starts quickly. */
const AREAS: Readonly<Record<string, () => Promise<readonly AnyJob[]>>> = {
  learning: async () => (await import('./learning/jobs')).learningJobs,
  grammar: async () => (await import('./grammar/jobs')).grammarJobs,
  running: async () => (await import('./running/jobs')).runningJobs,
  repair: async () => (await import('./repair/jobs')).repairJobs,
  parsers: async () => (await import('./parsers/jobs')).parsersJobs,
  questions: async () => (await import('./questions/jobs')).questionsJobs,
};

/** A name that starts with its area, such as `grammar.parse`, is found without loading the other areas. */
export async function findJob(name: string): Promise<AnyJob> {
  const likely = name.split('.')[0];
  for (const area of [likely, ...Object.keys(AREAS)]) {
    const job = (await AREAS[area]?.())?.find((candidate) => candidate.name === name);
    if (job) return job;
  }
  throw new Error(`The job ${name} is not listed in its area's jobs.ts.`);
}
