import { testExamples } from './support/run.js';

testExamples('slow');
