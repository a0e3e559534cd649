// When the repository is installed from a git URL, the package manager calls this in its own clone, and then packs
// dist/: the command in one piece, with the tarballs that it puts into new projects.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';

// pnpm runs `prepare` at each installation of the workspace, where there is nothing to do. For a git URL it goes on to `prepack`.
const isWorkspaceInstall =
  process.env.npm_lifecycle_event === 'prepare' && path.basename(process.env.npm_execpath ?? '').startsWith('pnpm');
// npm runs it twice: after it has installed the clone, and before it packs it.
const isDone = process.env.npm_package_resolved !== undefined && existsSync('dist/supply');

if (!isWorkspaceInstall && !isDone) {
  // The settings of the installation that is under way, such as --global or --omit, are not meant for the workspace.
  const isForOuterInstall = ([name]) =>
    /^npm_config_(global|location|prefix|omit|production|force|save.*)$/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter((entry) => !isForOuterInstall(entry)));
  execSync('npm run pack:command', { stdio: 'inherit', env: { ...env, NODE_ENV: 'development' } });
}
