// The slow tests: WebKit and Firefox, a real MediaWiki, and the package as its users install it.
import "./build.js";
import { join } from "node:path";
import { installCargoTool, installChromium, installDebianPackages } from "./install.js";
import { pathWith, root, run, say } from "./shell.js";

const WIKI = ["mediawiki", "php-cli", "php-sqlite3", "php-intl"];
const BROWSERS = ["webkit2gtk-driver", "xvfb", "xauth", "firefox-esr"];

installDebianPackages([...WIKI, ...BROWSERS]);
const CHROMIUM = installChromium();
const driver = installCargoTool({ crate: "geckodriver", command: "geckodriver", version: "0.37.1", locked: true });
say("WebKit, Firefox, MediaWiki and packaging tests");
const env = { CHROMIUM, PATH: pathWith(join(root, "node_modules/.bin"), ...driver) };
run("playwright", ["test", "--config", "tests/browser", "--project=system", ...process.argv.slice(2)], env);
