export { paperReport, type PaperReportInput } from './reports/paper.js';
export { studyReport } from './reports/study.js';
export { gridOfEstimate } from './coverage-grid.js';
