import type { Contents } from '../contents.js';
import { formatCount, formatDeclared, formatPercent, formatText } from '../format.js';
import { html } from '../html.js';
import type { MeasuredFunnel } from '../measures/funnels.js';
import { barList, card, type Section } from '../parts.js';

function funnelCard(funnel: MeasuredFunnel, declaredPercent: number | undefined) {
  const { name, steps, isFirstFunnel, isInSequence, hasRepeats, sharedStep } = funnel;
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const title = formatText(name ?? `${formatText(first.name, 38)} → ${formatText(last.name, 38)}`);
  if (first.count === 0) return card(title, 'Nobody enters it.', undefined);
  const bars = steps.map(({ name, count }) => ({
    label: formatText(name),
    length: count / first.count,
    aside: formatCount(count),
    figure: formatPercent(count / first.count),
  }));
  const notes = [
    isFirstFunnel && 'Each new user enters once.',
    !isInSequence && 'Steps count in any order.',
    hasRepeats && 'A repeated step counts once.',
    sharedStep !== undefined && `“${formatText(sharedStep)}” also occurs outside this funnel, and counts here too.`,
  ].filter(Boolean);
  // Without its repeats it is another funnel than the declared one.
  const declared =
    declaredPercent !== undefined && !hasRepeats && ` · declared ${formatDeclared(declaredPercent / 100)}`;
  return card(title, undefined, [
    steps.length > 1 && html`<p class="rate"><b>${formatPercent(last.count / first.count)}</b> convert${declared}</p>`,
    barList(bars),
    notes.length > 0 && html`<p class="note">${notes.join(' ')}</p>`,
  ]);
}

export function funnelsSection({ funnels: { measured, count }, key }: Contents): Section | undefined {
  if (count === 0) return undefined;
  const cards = measured.map((funnel, index) => funnelCard(funnel, key?.conversionPercents[index]));
  return {
    id: 'funnels',
    title: 'Funnels',
    lead: [
      'Each first step is an entry, and each later event continues one entry of the same user.',
      key && ' Stories, personas and retries act on top of a declared rate.',
      count > measured.length && ` These are the first ${measured.length} of ${formatCount(count)}.`,
    ],
    body: html`<div class="thirds">${cards}</div>`,
  };
}
