// Higher phases stop first. The web server's is 2000, so requests in flight can still submit and schedule tasks.

/** After the web server, and before the executors, to which a last run may still hand work. */
export const SCHEDULER_PHASE = 1500;

/** After all that submits tasks, and before the beans of the default phase, which tasks may use. */
export const EXECUTOR_PHASE = 1000;
