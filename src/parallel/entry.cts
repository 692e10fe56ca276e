// Piscina loads a thread's file with require. Node 20 can abort the whole process if a thread is
// stopped while it requires an ES module, so this file is CommonJS and imports the real one.
import threads = require('node:worker_threads');

const loading: Promise<{ default(order: unknown): unknown }> = import(threads.workerData);

export = async (order: unknown): Promise<unknown> => (await loading).default(order);
