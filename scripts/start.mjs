import { installAndBuild, run } from "./commands.mjs";

installAndBuild();
run("node", "build/inlet.js", ...process.argv.slice(2));
