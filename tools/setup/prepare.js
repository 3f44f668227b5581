// npm runs this before it packs the project or installs it from git. pnpm runs it too, as part of the set-up itself.
import { ensureBuilt } from './ensure.js';

if (!process.env.npm_config_user_agent?.startsWith('pnpm')) ensureBuilt();
