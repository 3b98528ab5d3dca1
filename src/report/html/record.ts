/** The sections that put a run on record: its warnings, its settings, and how to repeat it. */
import type { Choice, Warning } from '../../base/notices.js';
import { markup, section, type Markup, type Part } from './template.js';

/** What a report repeats of the summary's `run`. */
export interface RunEcho {
  version: string;
  command: string | null;
  time: string;
}

export function warningsSection(warnings: Warning[]): Markup {
  const items = warnings.map(({ message }) => markup`<li>${message}</li>`);
  return section(
    'warnings',
    'Warnings',
    items.length > 0 ? markup`<ul>${items}</ul>` : markup`<p>There were none.</p>`,
  );
}

export function settingsSection(settings: Record<string, string>, chosen: Choice[]): Markup {
  const list = (entries: Part[][]): Markup =>
    markup`<dl>${entries.map(([name, value]) => markup`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
  return section('settings', 'Settings', [
    markup`<div>${list(Object.entries(settings))}</div>`,
    chosen.length > 0 &&
      markup`<div><h3>Chosen by rangehull</h3>
        <p class="note">Another release may choose differently. The flag beside a value sets it.</p>
        ${list(chosen.map(({ name, value, flag }) => [name, markup`${value} <code>${flag}</code>`]))}</div>`,
  ]);
}

/** The only part of a report that differs between two runs on the same input. `spelledOut` gives the run's values. */
export function runSection({ version, command, time }: RunEcho, spelledOut: string): Markup {
  const made = `Made by rangehull ${version} on ${time.slice(0, 10)} at ${time.slice(11, 16)} UTC`;
  return section(
    'run',
    'Reproduce this run',
    command === null
      ? markup`<p>${made}, called from a program. This command does the same, given the same input and the options
          that read it and chose its sets, such as <code>--crs</code> and <code>--burn-in</code>:</p><pre>${spelledOut}</pre>`
      : markup`<p>${made}, with this command:</p><pre>${command}</pre>`,
  );
}
