import { serve } from '../node/pool.js';
import { ThreadJobs } from './jobs.js';

serve(new ThreadJobs());
