export { eventloom as default } from './eventloom.js';
