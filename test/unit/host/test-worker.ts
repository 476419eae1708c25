import { serveJobs } from '../../../server/src/host/serve-jobs';
import { TEST_JOBS } from './test-jobs';

serveJobs(async (name) => Object.values(TEST_JOBS).find((job) => job.name === name)!);
