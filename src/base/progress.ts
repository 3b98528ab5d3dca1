/** What a job, a reader or {@link range} passes to `onProgress`. */
export interface Progress {
  stage: 'plan' | 'outline' | 'count' | 'measure' | 'triangulate' | 'constrain' | 'conform' | 'interpolate' | 'deliver';
  /** The share of this stage that is done, from 0 to 1. */
  fraction: number;
  /** The number of sets that are done so far. */
  sets: number;
}

/** The options of all long work. */
export interface Monitor<P = Progress> {
  /** Is called from time to time with the stage, and the share of it that is done. */
  onProgress?: (progress: P) => void;
  /** Stops the work, which then throws the signal's reason. It is polled after each progress call. */
  signal?: AbortSignal;
}

export function report<P>(monitor: Monitor<P>, progress: NoInfer<P>): void {
  monitor.onProgress?.(progress);
  monitor.signal?.throwIfAborted();
}

export const MONITOR_TYPES = { onProgress: 'function', signal: 'object' } as const;
