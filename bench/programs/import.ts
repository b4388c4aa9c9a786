// Imports its arguments into a process that has loaded nothing else, and says how long that took.
const start = performance.now();
const modules: object[] = await Promise.all(process.argv.slice(2).map((name) => import(name)));
const milliseconds = performance.now() - start;
console.log(JSON.stringify({ url: '', milliseconds, result: modules.flatMap((module) => Object.keys(module)) }));

export {};
