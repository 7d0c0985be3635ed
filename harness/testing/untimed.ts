// Loaded before the commands that tests start: no short run is repeated to time it.
import { REPEATS } from "../running/timing_repeats.ts";

REPEATS.wanted = false;
