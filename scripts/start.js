import "./build.js";

// Imported late: on a first run, what it needs has only just been installed.
const { serveSite } = await import("./serve.js");
await serveSite(8036);
