// The slow tests: a real MediaWiki, and the package as its users install it.
import "./build.js";
import { installChromium, installDebianPackages } from "./install.js";
import { run, say } from "./shell.js";

installDebianPackages(["mediawiki", "php-cli", "php-sqlite3", "php-intl"]);
const CHROMIUM = installChromium();
say("MediaWiki and packaging tests");
run("playwright", ["test", "--config", "tests/browser", "--project=system", ...process.argv.slice(2)], { CHROMIUM });
