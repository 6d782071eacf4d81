export const findingMessages = {
  'rows-dropped': '{dropped} of {rows} rows have a gap and were dropped. Set prepare.missing to "impute" to keep them.',
  'unused-outputs':
    'The last layer is {given}, but the label has only {classes} classes. Spark allows this, and the spare neurons are wasted.',
} as const;
