import multiwave from "./multiwave.ts";
import { rescaled } from "./rescaled.ts";

export default rescaled(multiwave, "multiwave-shifted", 1, 100);
