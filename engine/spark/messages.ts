export const sparkMessages = {} as const;
