/** What stack traces call a hook that was given as text. */
export const HOOK_TEXT = 'eventloom-hook-text';
/** The lines that `new Function` puts before its body. */
const HEADER_LINES = 2;

const FRAME = /^\s*at (?:async )?(?:.*? \()?(.+?):(\d+):(\d+)\)?$/;

function pathOf(location: string): string {
  return location.startsWith('file://')
    ? decodeURIComponent(location.slice('file://'.length).replace(/\?.*/, '')).replace(/^\/(?=[A-Za-z]:)/, '')
    : location;
}

/** The innermost place in the scenario's own code that an error passed on its way to the module `callerUrl`. */
export function lineOf(error: unknown, callerUrl: string): string | undefined {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const frames = stack.split('\n').flatMap((text) => {
    const [, location, line, column] = FRAME.exec(text) ?? [];
    return location && !location.startsWith('node:') ? [{ file: pathOf(location), line: Number(line), column }] : [];
  });
  const caller = pathOf(callerUrl);
  const ownFolder = caller.slice(0, caller.lastIndexOf('/') + 1);
  const depth = frames.findIndex(({ file }) => file === caller);
  const inner = frames.slice(0, depth < 0 ? undefined : depth).filter(({ file }) => !file.startsWith(ownFolder));
  // The outermost frame is the hook's, so its file is the scenario's even if that is an installed package.
  const hookFile = depth < 0 ? undefined : inner.at(-1)?.file;
  const frame = inner.find(({ file }) => file === hookFile || !/[\\/]node_modules[\\/]/.test(file));
  if (!frame) return undefined;
  if (frame.file === HOOK_TEXT) return `line ${frame.line - HEADER_LINES} of its text`;
  return frame.file.startsWith('data:')
    ? `line ${frame.line} of the source`
    : `${frame.file}:${frame.line}:${frame.column}`;
}
