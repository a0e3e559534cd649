// The two files that Spring Boot's build plugins write, and that /actuator/info shows.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { InstalledPackage } from '@vernal/core/spi';

/** Adds them to the bundle's resources, unless the application has its own. */
export function writeBuildInfo({ name, version, folder }: InstalledPackage, target: string): void {
  const write = (resource: string, properties: Record<string, string>): void => {
    const file = path.join(target, 'resources', resource);
    if (existsSync(file)) return;
    mkdirSync(path.dirname(file), { recursive: true });
    const lines = Object.entries(properties).map(([key, value]) => `${key}=${JSON.stringify(value).slice(1, -1)}\n`);
    writeFileSync(file, lines.join(''));
  };
  const git = (...args: string[]): string | undefined => {
    const { status, stdout } = spawnSync('git', args, { cwd: folder, encoding: 'utf8' });
    return status === 0 ? stdout.trim() : undefined;
  };

  // Reproducible builds fix the time with this variable.
  const fixedTime = Number(process.env.SOURCE_DATE_EPOCH || Number.NaN) * 1000;
  const time = new Date(Number.isNaN(fixedTime) ? Date.now() : fixedTime).toISOString();
  write('META-INF/build-info.properties', { 'build.name': name, 'build.version': version, 'build.time': time });

  const [id, committed] = git('log', '-1', '--no-show-signature', '--format=%H %cI')?.split(' ') ?? [];
  const branch = git('branch', '--show-current') || 'HEAD';
  if (id && committed)
    write('git.properties', { 'git.branch': branch, 'git.commit.id': id, 'git.commit.time': committed });
}
