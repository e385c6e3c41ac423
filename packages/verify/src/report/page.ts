import type { Contents } from './contents.js';
import { formatText } from './format.js';
import { html } from './html.js';
import type { Section } from './parts.js';
import { activitySection } from './sections/activity.js';
import { checksSection } from './sections/checks.js';
import { funnelsSection } from './sections/funnels.js';
import { headline } from './sections/headline.js';
import { propertiesSection } from './sections/properties.js';
import { retentionSection } from './sections/retention.js';
import { spendSection } from './sections/spend.js';
import { storiesSection } from './sections/stories.js';
import { tablesSection } from './sections/tables.js';
import { styleSheet } from './style.js';

/** No script and no request. The one image is the empty icon, without which a browser asks a server for one. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

const SECTIONS = [
  storiesSection,
  activitySection,
  funnelsSection,
  retentionSection,
  propertiesSection,
  spendSection,
  tablesSection,
  checksSection,
];

const sectionMarkup = ({ id, title, lead, body }: Section) =>
  html`<section id="${id}">
    <header>
      <h2>${title}</h2>
      ${lead && html`<p class="lead">${lead}</p>`}
    </header>
    ${body}
  </section>`;

export function renderPage(contents: Contents): string {
  const sections = SECTIONS.flatMap((sectionOf) => sectionOf(contents) ?? []);
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <title>${formatText(contents.name)} · Eventloom report</title>
        <link rel="icon" href="data:," />
        ${styleSheet(sections.some(({ id }) => id === 'stories'))}
      </head>
      <body>
        ${headline(contents)}
        <nav aria-label="Sections">${sections.map(({ id, title }) => html`<a href="#${id}">${title}</a>`)}</nav>
        <main>${sections.map(sectionMarkup)}</main>
        <footer>Measured from the dataset’s files by Eventloom. Times are in UTC.</footer>
      </body>
    </html> `.markup;
}
