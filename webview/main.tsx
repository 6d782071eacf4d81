import { config } from '@vscode/l10n';
import { render } from 'preact';
import { withEdits } from './form/values';
import { LabContext, type Lab } from './hooks';
import { connect, pendingEdits } from './host';
import { App } from './shell/app';
import './styles/main.css';

const root = document.body.appendChild(document.createElement('div'));
root.className = 'app';
let lab: Lab | undefined;

connect((message) => {
  if (message?.type === 'start') {
    config({ contents: message.bundle });
    lab = { ...message.state, settings: message.settings };
  } else if (lab && message) {
    lab = { ...lab, ...message.changes };
  }
  if (!lab) return;
  render(
    <LabContext.Provider value={{ ...lab, written: lab.written && withEdits(lab.written, pendingEdits()) }}>
      <App />
    </LabContext.Provider>,
    root,
  );
});
