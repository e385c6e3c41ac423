export { readManifest, type Manifest, type ManifestFile, type ManifestTable } from './manifest.js';
export { mergeShards } from './merge.js';
export { files } from './plugin.js';
export type { Conversion, FileFormat, FilesService, Store } from './service.js';
