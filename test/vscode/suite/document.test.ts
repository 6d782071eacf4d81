import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { closeEverything, ENDLESS, execute, IRIS, openLab, underWay, until } from './support';

const COMMENTED = `{
\t// Week 3
\t"data": { "path": "data.csv" },
\t"model": { "layers": [5, 64, 32, 2] } // from the handout
}
`.replaceAll('\n', '\r\n');

const ours = (uri: vscode.Uri) => vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'MLP Lab');

async function asText(document: vscode.TextDocument) {
  await execute('showSource', document.uri);
  return until('the text editor', () => vscode.window.visibleTextEditors.find((each) => each.document === document));
}

describe('the document', () => {
  afterEach(closeEverything);

  it('takes quick edits in order, and keeps its comments, tabs and line endings', async () => {
    const { lab } = await openLab(COMMENTED);
    await Promise.all(
      [
        [5, 64, 2],
        [4, 64, 3],
      ].map((value) => lab.edit([{ key: 'model.layers', value }])),
    );
    assert.equal(lab.document.getText(), COMMENTED.replace('5, 64, 32, 2', '4, 64, 3'));
  });

  it('shows wrong end layers in Problems, with the right numbers and a fix', async () => {
    const { lab } = await openLab(COMMENTED);
    const { uri } = lab.document;
    const [first, last] = ours(uri);
    assert.equal(first.range.start.line, 3);
    assert.match(first.message, /\b5\b.*\b4\b/);
    assert.match(last.message, /\b2\b.*\b3\b/);
    assert.equal(await lab.train(), undefined);

    const [fix] = await vscode.commands.executeCommand<vscode.CodeAction[]>(
      'vscode.executeCodeActionProvider',
      uri,
      first.range,
    );
    await vscode.workspace.applyEdit(fix.edit!);
    assert.deepEqual((await lab.train())?.layers, [4, 64, 32, 3]);
    assert.deepEqual(ours(uri), []);
  });

  const mistakes: [string, object, Record<string, string>, RegExp][] = [
    ['a missing file', { data: { path: 'dta.csv' } }, {}, /"dta.csv".*"data.csv"/],
    ['a missing column', { label: 'specie' }, {}, /"specie".*"species"/],
    ['an unknown key', { modle: {} }, {}, /modle.*model/],
    ['a malformed line', {}, { 'data.csv': '1 1:0.5 2:1\n0 1:2 2:3\n1 1:x 2:3\n' }, /data\.csv:3/],
    ['one class only', {}, { 'data.csv': 'x,y\n1,a\n2,a\n3,a\n' }, /class/],
    ['an empty test part', { split: { weights: [1, 0] } }, {}, /test/],
  ];
  for (const [name, settings, files, expected] of mistakes) {
    it(`explains ${name} before training`, async () => {
      const { lab } = await openLab(settings, files);
      assert.match(ours(lab.document.uri)[0].message, expected);
      assert.equal(lab.state.current.problems[0].severity, 'error');
    });
  }

  it('never writes over broken JSON', async () => {
    const broken = '{\n  "data": { "path": "data.csv" }\n  "label": "species"\n}';
    const { lab } = await openLab(broken);
    assert.equal(lab.state.current.written, null);
    assert.equal(ours(lab.document.uri)[0].range.start.line, 2);
    await assert.rejects(lab.edit([{ key: 'label', value: 'x' }]));
    assert.equal(lab.document.getText(), broken);
  });

  it('has completion and hover help as text, where comments are no mistake', async () => {
    const { lab } = await openLab('{\n// a comment\n"data": { "path": "data.csv" },\n"model": {  }\n}');
    const { uri } = (await asText(lab.document)).document;
    const ask = <Answer>(what: string, line: number, column: number) =>
      vscode.commands.executeCommand<Answer>(`vscode.execute${what}Provider`, uri, new vscode.Position(line, column));
    await until('completion', async () =>
      (await ask<vscode.CompletionList>('CompletionItem', 3, 11)).items.some(({ label }) => label === 'blockSize'),
    );
    const [hover] = await ask<vscode.Hover[]>('Hover', 2, 12);
    assert.match((hover.contents[0] as vscode.MarkdownString).value, /relative to this file/);
    assert.deepEqual(vscode.languages.getDiagnostics(uri), []);
  });

  it('marks results stale when settings are typed or the data changes, but not for a note', async () => {
    const { lab, write } = await openLab();
    const stale = () => lab.state.current.stale;
    await lab.train();
    await lab.edit([{ key: 'notes', value: 'first try' }]);
    await lab.inspector.inspect();
    assert.equal(stale(), null);

    const editor = await asText(lab.document);
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 1), '"sparkVersion": 2,'));
    await until('stale settings', () => stale() === 'settings');
    await lab.train();
    assert.equal(stale(), null);
    await write('data.csv', IRIS.replace('5.1', '5.25'));
    await until('stale data', () => lab.inspector.inspect().then(() => stale() === 'data'));
  });

  it('goes on training while its tab is hidden', async () => {
    const { lab, uri } = await openLab(ENDLESS);
    const training = lab.train();
    await underWay(lab);
    await vscode.window.showTextDocument(uri('data.csv'));
    const { done } = lab.state.current.progress!;
    await until('more iterations', () => lab.state.current.progress!.done > done + 50);
    await execute('stop');
    assert.ok((await training)!.iterations > done);
  });
});
