// The WebAssembly modules. `npm run build` writes compiled.js from the sources in assembly/.
export declare const KERNELS_BASE64: string;
export declare const DELIMITED_BASE64: string;
