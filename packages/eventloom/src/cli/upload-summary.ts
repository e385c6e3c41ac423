import type { ImportResult } from '@eventloom/sink-mixpanel';
import { formatBytes, formatCount, formatTable } from './terminal.js';

const isImportResult = (report: unknown): report is ImportResult =>
  typeof report === 'object' && report !== null && 'generated' in report && 'reasons' in report;

function notesOn(table: string, { dryRun, requests, reasons, rejected }: ImportResult): string[] {
  const notes = Object.entries(reasons).map(([reason, rows]) => `  ${table}, ${formatCount(rows)} rows: ${reason}`);
  if (!dryRun) return notes;
  const size = `${formatCount(dryRun.rows)} rows, ${formatBytes(dryRun.bytes)} in ${requests} request${requests === 1 ? '' : 's'}`;
  return [
    `  ${table} would go to ${dryRun.url}: ${size}`,
    `    ${JSON.stringify(dryRun.sample)}`,
    ...(rejected > 0 ? notes : []),
  ];
}

/** Lines on what destinations reported. A report of another plugin's own shape is shown as JSON. */
export function describeUploads(importResults: Readonly<Record<string, unknown>>): string[] {
  const reports = Object.entries(importResults);
  const known = reports.flatMap(([name, report]) => (isImportResult(report) ? [{ name, report }] : []));
  const outcomes = ['generated', 'accepted', 'rejected', 'skipped'] as const;
  const rows = known.map(({ name, report }) => [name, ...outcomes.map((outcome) => formatCount(report[outcome]))]);
  return [
    ...(rows.length > 0 ? [formatTable([['upload', ...outcomes], ...rows])] : []),
    ...known.flatMap(({ name, report }) => notesOn(name, report)),
    ...reports
      .filter(([, report]) => !isImportResult(report))
      .map(([name, report]) => `  ${name}: ${JSON.stringify(report)}`),
  ];
}
