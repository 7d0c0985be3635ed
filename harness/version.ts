/** Also in deno.json and package.json; a test keeps the three equal. */
export const VERSION = "1.1.0";

/**
 * The revision of the numerics, part of every run's identity. Raise it only when sound runs change
 * their results on purpose: folders of another revision neither resume nor merge.
 */
export const NUMERICS_REVISION = 1;
