/** What `make` gives, or gave in an earlier run for the same `key` and the same version of the package `library`. */
export type Cache = (library: string, key: string, make: () => Promise<string>) => Promise<string>;
