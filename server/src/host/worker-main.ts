import { findJob } from '../ide/jobs';
import { serveJobs } from './serve-jobs';

serveJobs(findJob);
