export { applyAttributedBySource } from './attribution.js';
export { applyAggregateByBin, applyFrequencyByFrequency, applyFunnelFrequencyBreakdown } from './frequency.js';
export { applyTTCBySegment, applyTTCBySegmentV2 } from './time-to-convert.js';
