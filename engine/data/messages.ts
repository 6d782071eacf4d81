export const dataMessages = {
  'malformed-line': '{found} is not an index:value pair. Correct or remove the line.',
} as const;
