// Runs the slow tests: WebKit and Firefox, a real MediaWiki, LaTeX, and the package as its users install it.
import "./build.js";
import { join } from "node:path";
import { installCargoTool, installChromium, installDebianPackages } from "./install.js";
import { pathWith, root, run, say } from "./shell.js";

const WIKI = ["mediawiki", "php-cli", "php-sqlite3", "php-intl"];
const BROWSERS = ["webkit2gtk-driver", "xvfb", "xauth", "firefox-esr"];
// XeTeX's package brings pdfLaTeX, TikZ and `standalone` with it.
const LATEX = ["texlive-xetex", "texlive-luatex", "lmodern", "fonts-dejavu-core", "poppler-utils"];

installDebianPackages([...WIKI, ...BROWSERS, ...LATEX]);
const CHROMIUM = installChromium();
const driver = installCargoTool({ crate: "geckodriver", command: "geckodriver", version: "0.37.1", locked: true });
say("WebKit, Firefox, MediaWiki, LaTeX and packaging tests");
const env = { CHROMIUM, PATH: pathWith(join(root, "node_modules/.bin"), ...driver) };
run("playwright", ["test", "--config", "tests/browser", "--project=system", ...process.argv.slice(2)], env);
