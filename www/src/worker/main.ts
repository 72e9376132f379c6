// The entry point of the playground's worker.
import { calls } from "./calls.js";
import { serve } from "./serve.js";

serve(calls);
