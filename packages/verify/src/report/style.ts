import { Html } from './html.js';

const THEME = `
:root {
  --page: #f5f5f8; --card: #fff; --ink: #191a23; --muted: #5c6072; --line: #e2e3ea; --track: #eeeff4;
  --accent: #4f46e5; --second: #0d9488; --third: #e59a0b; --fourth: #db4f8b; --fifth: #45aeea; --quiet: #8b90a1;
  --shade: #f5b83d38; --good: #11703a; --fair: #8a5300; --bad: #b91c1c;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #0f1016; --card: #191b24; --ink: #ececf3; --muted: #a1a5b7; --line: #2b2e3b; --track: #262936;
    --accent: #918cff; --second: #2cc5b2; --third: #f2b544; --fourth: #ef7fb0; --fifth: #62bdf2; --quiet: #7d8296;
    --shade: #f5c96a26; --good: #5fd68e; --fair: #f2b544; --bad: #ff8f8f;
  }
}
.good { --tone: var(--good) } .fair { --tone: var(--fair) } .bad { --tone: var(--bad) }`;

const LAYOUT = `
* { box-sizing: border-box; margin: 0; min-width: 0 }
html { background: var(--page); color: var(--ink); text-size-adjust: 100%; -webkit-text-size-adjust: 100%; print-color-adjust: exact }
body { max-width: 1184px; margin: auto; padding: 32px clamp(12px, 3vw, 32px); overflow-wrap: anywhere;
  font: 15px/1.45 -apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, 'Noto Sans', 'Liberation Sans', sans-serif }
ol, ul { padding: 0; list-style: none }
code, .sample td { font-family: ui-monospace, Menlo, Consolas, 'Liberation Mono', monospace; font-size: .93em }
small { color: var(--muted); font-size: 13px; font-weight: 400 }
a { color: inherit }
h1 { font-size: clamp(28px, 5vw, 38px); line-height: 1.2; letter-spacing: -.02em }
h2 { font-size: 23px; letter-spacing: -.01em }
h3 { font-size: 16px }
.brand, .group { color: var(--muted); font-size: 12px; font-weight: 700; letter-spacing: .07em; text-transform: uppercase }
.brand { color: var(--accent) }
.group { margin: 16px 0 8px }
.lead, .note, footer { color: var(--muted) }
.card .lead, .note, footer { font-size: 13.5px }
.note { margin-top: 12px }
footer { margin-top: 40px; text-align: center }
nav { position: sticky; top: 0; z-index: 1; display: flex; gap: 24px; margin-top: 12px; overflow-x: auto;
  background: var(--page); border-bottom: 1px solid var(--line) }
nav a { flex: none; padding: 11px 0; color: var(--muted); font-size: 14px; font-weight: 600; text-decoration: none }
nav a:hover, summary:hover { color: var(--accent) }
section { margin-top: 44px; scroll-margin-top: 60px }
section:first-child { margin-top: 24px }
section > header { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 14px; margin-bottom: 12px }
.stack, .halves, .thirds, .quarters { display: grid; gap: 16px; grid-template-columns: minmax(0, 1fr) }
.thirds { grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr)) }
.quarters { grid-template-columns: repeat(auto-fill, minmax(min(240px, 100%), 1fr)) }
@media (min-width: 760px) { .halves { grid-template-columns: repeat(2, minmax(0, 1fr)) } }
.card, .tiles div { background: var(--card); border: 1px solid var(--line); border-radius: 12px }
.card { padding: clamp(14px, 2vw, 22px); break-inside: avoid }
.card > .lead { margin-bottom: 12px }
.tiles { display: flex; flex-wrap: wrap; gap: 12px; margin-top: 20px }
.tiles div { flex: 1 1 140px; min-width: fit-content; padding: 12px 16px }
dt { color: var(--muted); font-size: 13px }
.tiles dd, .rate b { color: var(--tone, inherit); font-size: 27px; font-weight: 700; letter-spacing: -.02em; line-height: 1.25 }
.more summary { width: fit-content; padding: 10px 0; color: var(--muted); font-size: 14px; font-weight: 600; cursor: pointer }
@media print { nav { display: none } }`;

const PARTS = `
.badge, .alert { color: var(--tone, var(--muted)); background: color-mix(in srgb, currentColor 11%, transparent) }
.badge { flex: none; padding: 3px 12px; border-radius: 99px; font-size: 13px; font-weight: 700; text-align: center; text-transform: capitalize }
.alert { margin-top: 12px; padding: 8px 12px; border-radius: 8px; font-size: 14px }
.rate { margin: 2px 0 10px; color: var(--muted); font-size: 13.5px }
.rate b { margin-right: 2px; color: var(--ink) }
.bars { display: grid; gap: 7px; font-size: 13.5px; font-variant-numeric: tabular-nums }
.bars li { --fill: var(--accent); display: flex; flex-wrap: wrap; align-items: baseline; gap: 2px 8px }
.bars .rest { --fill: var(--quiet); color: var(--muted) }
.bars bdi { flex: 1; text-align: left }
.bars b { min-width: 46px; font-weight: 600; text-align: right }
.bars li::after { content: ''; width: 100%; height: 5px; border-radius: 3px;
  background: linear-gradient(90deg, var(--fill) var(--length), var(--track) 0) }
.ranked .bars { --track: transparent }
.thirds .bars li::after { height: 16px; border-radius: 4px }
.legend { display: flex; flex-wrap: wrap; gap: 2px 16px; margin: 4px 0; color: var(--muted); font-size: 13px }
.legend i { display: inline-block; width: 18px; margin-right: 6px; vertical-align: middle }
.legend .line { border-top: 3px solid; border-radius: 2px }
.legend .dashes { border-top: 2px dashed }
.legend .box { width: 13px; height: 13px; margin-top: -2px; border-radius: 3px; background: currentColor; box-shadow: inset 0 0 0 1px }
.ramp { margin-top: 6px; color: var(--muted); font-size: 13px; text-align: center }
.ramp i { display: inline-block; width: 80px; height: 9px; margin: 0 2px; border-radius: 2px;
  background: linear-gradient(90deg, color-mix(in srgb, var(--accent) 6%, transparent), var(--accent)) }
.checks li { display: grid; grid-template-columns: 92px 1fr 3fr; align-items: baseline; gap: 2px 14px; padding: 6px 0; font-size: 14px }
.checks span:last-child { color: var(--muted) }
@media (max-width: 759px) { .checks li { grid-template-columns: 92px 1fr } .checks span:last-child { grid-column: 1 / -1 } }`;

const CHARTS = `
.plot { display: block; width: 100%; height: auto; overflow: visible; color: var(--muted); font: inherit; font-size: 12px }
.plot text { white-space: pre }
.hint rect:hover { fill: var(--ink); fill-opacity: .08 }
.cells rect { rx: 2px }
.chart { container-type: inline-size }
.chart .narrow { display: none; max-width: 440px; margin: auto }
@container (min-width: 370px) { .narrow .plot { font-size: 10.5px } }
@container (max-width: 560px) { .broad .wide { display: none } .broad .narrow { display: block } }
@container (max-width: 420px) { .half .wide { display: none } .half .narrow { display: block } }`;

const TABLES = `
.scroll { overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums }
th, td { padding: 6px 8px; font-weight: 400; text-align: right; white-space: nowrap }
th:first-child { padding-left: 0; text-align: left }
thead th { color: var(--muted); font-weight: 600 }
.cohorts { border-collapse: separate; border-spacing: 2px; font-size: 13px }
.cohorts :is(th, td) { padding: 4px 6px }
.cohorts :is(th, td):nth-child(n + 3) { text-align: center }
.cohorts td[style] { border-radius: 4px; background: color-mix(in srgb, var(--second) var(--tint), transparent) }
:is(.campaigns, .sample) tbody tr { border-top: 1px solid var(--line) }
.campaigns tbody th { white-space: normal }
th small { font-size: 12px }
.sample small { display: block }
.sample :is(th, td) { padding: 6px 20px 6px 0; text-align: left }
.sample th { color: var(--ink) }
.sample .null { color: var(--muted) }`;

const STORIES = `
.story { display: grid; gap: 2px 36px; grid-template-columns: minmax(0, 1fr) }
.story > header { grid-column: 1 / -1; display: flex; justify-content: space-between; align-items: start; gap: 6px 16px }
.story h3 { font-size: 19px; line-height: 1.3; letter-spacing: -.01em }
.story figure { margin-top: 14px }
figcaption { font-size: 14px; font-weight: 600 }
figcaption small { margin-left: 4px; white-space: nowrap }
.figures { display: flex; flex-wrap: wrap; gap: 8px 36px; margin-top: 18px }
.figures dd { font-size: 34px; font-weight: 700; letter-spacing: -.02em; line-height: 1.2 }
.figures .observed { color: var(--accent) }
.interval { color: var(--muted); font-size: 13px }
.gauge { max-width: 340px; margin-top: 18px }
.sentences li { margin-left: 18px; list-style: disc }
@media (min-width: 760px) { .story:has(figure) { grid-template-columns: 330px minmax(0, 1fr) } }
@media (max-width: 519px) { .story > header { flex-direction: column-reverse } }`;

/** The rules for stories are left out with them: not even their names may show in a blind report. */
export const styleSheet = (hasStories: boolean) =>
  new Html(`<style>${THEME}${LAYOUT}${PARTS}${CHARTS}${TABLES}${hasStories ? STORIES : ''}\n</style>`);
