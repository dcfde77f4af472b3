import { followAddress } from "./address";
import { migrateCases, migrateFiles } from "./earlier-releases";
import { watchGestures } from "./gesture";
import { loadFiles, patiently } from "./job-files";
import { openJob, watchJobs } from "./open-job";

/** Reads the user's work, and opens the job that the address asks for. It needs the engine. */
export async function startWork(): Promise<void> {
  watchGestures();
  watchJobs();
  migrateCases();
  await patiently(migrateFiles());
  followAddress();
  await loadFiles(openJob.peek().id);
}
