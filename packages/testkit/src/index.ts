export { type ConformanceCase, conformance } from './conformance.ts';
export type { ConformanceSetup, Endpoints, Metadata } from './setup.ts';
