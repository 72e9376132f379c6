import "./build.js";

// This import is dynamic because, on a first run, the npm packages are installed only after this script starts.
const { serveSite } = await import("./serve.js");
await serveSite(8036);
