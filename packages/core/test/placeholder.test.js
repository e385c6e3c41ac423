import { isPlaceholder } from '@eventloom/core';
import { expect, test } from 'vitest';

test.each(['', '  ', 'YOUR_TOKEN', 'your-mixpanel-token', 'token', 'MIXPANEL_TOKEN', '<token>', '${TOKEN}', 'xxxx'])(
  '%j is a placeholder',
  (token) => expect(isPlaceholder(token)).toBe(true),
);

test.each(['0f1e2d3c4b5a69788796a5b4c3d2e1f0', ' 0f1e2d3c4b5a69788796a5b4c3d2e1f0\n', 'staging-token-7'])(
  '%j is not',
  (token) => expect(isPlaceholder(token)).toBe(false),
);
