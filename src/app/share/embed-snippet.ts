const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** HTML that shows the code as a runnable example on another page. */
export function embedSnippet(siteUrl: string, scope: string, code: string): string {
  const text = (value: string): string => value.replace(/[&<>]/g, (char) => ENTITIES[char]);
  const attribute = (value: string): string => text(value).replaceAll('"', ENTITIES['"']);
  return [
    `<script type="module" src="${attribute(new URL('embed.js', siteUrl).href)}"></script>`,
    `<thingsql-example scope="${attribute(scope)}">`,
    // In Markdown, an empty line would end the HTML halfway through the code.
    `<pre>${text(code.trimEnd()).replace(/\n(?=[ \t]*\n)/g, '&#10;')}</pre>`,
    '</thingsql-example>',
  ].join('\n');
}
