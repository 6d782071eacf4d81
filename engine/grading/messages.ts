export const gradingMessages = {} as const;
