// Kept equal to package.json by scripts/stamp-versions.js.
export const PACKAGE = { name: '@eventloom/testing', version: '0.1.0' };
