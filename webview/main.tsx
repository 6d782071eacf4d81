import { config } from '@vscode/l10n';
import { render } from 'preact';
import { LabContext, type Lab } from './hooks';
import { connect } from './host';
import { App } from './shell/app';
import './styles/main.css';

const root = document.body.appendChild(document.createElement('div'));
root.className = 'app';
let lab: Lab | undefined;

connect((message) => {
  if (message.type === 'start') {
    config({ contents: message.bundle });
    lab = { ...message.state, settings: message.settings };
  } else if (lab) {
    lab = { ...lab, ...message.changes };
  }
  if (!lab) return;
  render(
    <LabContext.Provider value={lab}>
      <App />
    </LabContext.Provider>,
    root,
  );
});
