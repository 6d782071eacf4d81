export const featureMessages = {} as const;
