const segments = (path: string): string[] => path.toLowerCase().split(/[\\/]/).reverse();

/** The name to look for, when a handout's path is another machine's: "C:\Users\ana\iris.csv" gives "iris.csv". */
export const fileNameOf = (written: string): string =>
  written
    .replace(/[\\/]+$/, '')
    .split(/[\\/]/)
    .at(-1) as string;

/** Those of the `files` with the written path's file name, in any case. More of its folders, then shorter, is better. */
export function rankDataFiles(written: string, files: readonly string[]): string[] {
  const wanted = segments(written);
  const shared = (file: string): number => {
    const differing = segments(file).findIndex((name, at) => name !== wanted[at]);
    return differing < 0 ? segments(file).length : differing;
  };
  return files
    .filter((file) => shared(file) > 0)
    .sort((a, b) => shared(b) - shared(a) || segments(a).length - segments(b).length || (a < b ? -1 : 1));
}
