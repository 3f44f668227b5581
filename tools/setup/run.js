// Sets the workspace up, then runs one of its tools: run.js [--no-build] [TOOL ARGS...]
import { ensureBuilt, ensureInstalled } from './ensure.js';
import { runTool } from './workspace.js';

const args = process.argv.slice(2);
if (args[0] === '--no-build') {
  args.shift();
  ensureInstalled();
} else {
  ensureBuilt();
}
const [tool, ...toolArgs] = args;
if (tool) process.exitCode = runTool(tool, toolArgs, 'inherit');
