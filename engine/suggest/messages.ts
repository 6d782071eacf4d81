export const suggestMessages = {} as const;
