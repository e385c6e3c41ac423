export { PARTS, VERTICALS, type CatalogueEntry } from './catalogue.js';
