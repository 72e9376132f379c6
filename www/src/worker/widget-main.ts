// The entry point of a widget's worker. It leaves out the calls for editing, which keeps the download small.
import { serve } from "./serve.js";
import { widgetCalls } from "./widget-calls.js";

serve(widgetCalls);
