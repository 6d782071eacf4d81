export const tuningMessages = {} as const;
