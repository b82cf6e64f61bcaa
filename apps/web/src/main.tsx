import { render } from 'preact';
import { STYLE } from '#internal/report';
import { messageOf } from '../../common/src/errors.js';
import './page.css';
import { startCoverage } from './state/coverage.js';
import { startEngine } from './state/engine.js';
import { isLive } from './state/layout.js';
import { followLiveRun } from './state/live.js';
import { notify } from './state/notices.js';
import { startProject } from './state/project.js';
import { App } from './ui/app.js';

// First in the head, so that the page's own rules win over the reports'.
document.head.prepend(Object.assign(document.createElement('style'), { textContent: STYLE }));
addEventListener('unhandledrejection', ({ reason }) => notify(`${messageOf(reason)}.`, true));

startProject();
startCoverage();
startEngine();
if (isLive) void followLiveRun();
render(<App />, document.body.appendChild(document.createElement('main')));
