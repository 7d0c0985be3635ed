import multiwave from "./multiwave.ts";
import { rescaled } from "./shared/rescaled.ts";

export default rescaled(multiwave, "multiwave-shifted", 1, 100);
