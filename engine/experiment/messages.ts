export const experimentMessages = {
  'fix.set': 'Set {key} to {value}',
  'internal-error':
    'MLP Lab hit a fault of its own ({detail}). Your files are unchanged. Try again, and report it if it comes back.',
  'out-of-memory': 'There is not enough memory for this. Use fewer rows, fewer columns or smaller layers.',
} as const;
