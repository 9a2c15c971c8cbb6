import { installAndBuild } from "./set-up.mjs";

installAndBuild(...process.argv.slice(2));
