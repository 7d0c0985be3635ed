import multiwave from "./multiwave.ts";
import { rescaled } from "./rescaled.ts";

export default rescaled(multiwave, "multiwave-small", 0.01, 0);
