import { openProject, type ProjectOptions } from './project.js';

/** Unlike `tsc` alone, this leaves no output of a deleted file behind for the scan to find. */
export async function compile(options: ProjectOptions): Promise<number> {
  await openProject(options, { checksTypes: true });
  return 0;
}
