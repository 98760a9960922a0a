/** The filter of the chart and the trace. */

import type { TraceEvent } from "../../src/shared/results";
import { readSpans } from "../../src/shared/text";

export type Row = Partial<TraceEvent>;

/** Every term must match: `2-5` is a span, `label:np` and `rule:x` are exact, and any other term
 * may occur anywhere. */
export function matcher(filter: string): (row: Row) => boolean {
  const tests = filter
    .split(/\s+/)
    .filter(Boolean)
    .map((term) => {
      const span = readSpans(term)?.[0];
      if (span) return (row: Row) => row.from === span[0] && row.to === span[1];
      const [, field, value] = /^(label|rule|engine|event)[:：](.+)$/.exec(term) ?? [];
      if (field) return (row: Row) => row[field as keyof Row] === value;
      const wanted = term.toLowerCase();
      return (row: Row) =>
        [row.text, row.label, row.rule, row.message, row.engine].some((each) =>
          each?.toLowerCase().includes(wanted),
        );
    });
  return (row) => tests.every((test) => test(row));
}
