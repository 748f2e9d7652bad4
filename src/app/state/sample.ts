import type { WorkspaceContent } from '../../storage/workspace-file.ts';

// It must run again without an error, so it defines no types and starts by replacing its data.
const SAMPLE = `// Welcome! This is ThingsQL, the language of ThingsDB.
// Press Run. Everything stays in your browser.

// A name that starts with a dot is stored in the collection.
.books = [
    {title: 'Frankenstein', year: 1818, read: true},
    {title: 'The Time Machine', year: 1895, read: false},
    {title: 'Solaris', year: 1961, read: false},
];

// A plain name is a variable, which lasts for one run.
unread = .books.filter(|book| !book.read);

// The last statement is the result.
unread.sort(|book| book.title);
`;

export const SAMPLE_WORKSPACE: WorkspaceContent = {
  name: 'My workspace',
  files: [{ name: 'main.ti', text: SAMPLE }],
};
