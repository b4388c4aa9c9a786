// Serve it: anywire serve examples/calculator/service.ts --on http://localhost:8080/ --on tcp://localhost:9000
import { defineService, Fault } from '@anywire/core';

const calculator = defineService('urn:Calc', {
  divide(a: number, b: number): number {
    if (b === 0) throw new Fault('Sender', 'cannot divide by zero', { detail: { a } });
    return a / b;
  },

  summarise(values: number[]): { count: number; mean: number } {
    return { count: values.length, mean: values.reduce((sum, value) => sum + value, 0) / values.length };
  },
});

export default calculator;
