/** How much of the machine this process may use. */
import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';

/** Slurm, Grid Engine, PBS and LSF say in these how many processors a job has. */
const SCHEDULER_CPUS = [
  'SLURM_CPUS_PER_TASK',
  'SLURM_CPUS_ON_NODE',
  'NSLOTS',
  'NCPUS',
  'PBS_NUM_PPN',
  'LSB_DJOB_NUMPROC',
];
const MEBIBYTE = 2 ** 20;

type Environment = Record<string, string | undefined>;

function least(values: number[]): number {
  return Math.min(...values.filter((value) => value > 0));
}

/** A container's quota, which `availableParallelism` does not heed in every release of Node. */
function cgroupCpus(): number {
  const read = (...files: string[]): number[] => {
    try {
      return files.flatMap((file) => readFileSync(`/sys/fs/cgroup/${file}`, 'utf8').trim().split(' ').map(Number));
    } catch {
      return [];
    }
  };
  const [quota, period] = [...read('cpu.max'), ...read('cpu/cpu.cfs_quota_us', 'cpu/cpu.cfs_period_us')];
  return Math.ceil(quota / period);
}

export function cpuAllowance(env: Environment = process.env): number {
  // Inside a Slurm job that did not ask for CPUs per task, a task has one.
  const slurmDefault = env.SLURM_JOB_ID && !env.SLURM_CPUS_PER_TASK && Number(env.SLURM_NTASKS) > 1 ? 1 : 0;
  return least([
    availableParallelism(),
    cgroupCpus(),
    slurmDefault,
    ...SCHEDULER_CPUS.map((name) => Math.floor(Number(env[name]))),
  ]);
}

/** In bytes. */
export function memoryAllowance(env: Environment = process.env): number {
  const perNode = Number(env.SLURM_MEM_PER_NODE) * MEBIBYTE;
  const perCpus = Number(env.SLURM_MEM_PER_CPU) * MEBIBYTE * cpuAllowance(env);
  return least([totalmem(), process.constrainedMemory(), perNode, perCpus]);
}
