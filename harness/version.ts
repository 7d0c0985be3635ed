/** Also in deno.json and package.json; a test keeps the three equal. */
export const VERSION = "1.0.0";
