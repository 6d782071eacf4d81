export const TunePage = (): null => null;
