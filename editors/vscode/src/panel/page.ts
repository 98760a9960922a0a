/** The panel's HTML. It holds none of the user's text, which arrives in messages. */

export interface Page {
  script: string;
  style: string;
  cspSource: string;
  language: string;
  translations: object;
}

export function pageHtml({ script, style, cspSource, language, translations }: Page): string {
  const policy = `default-src 'none'; script-src ${cspSource}; style-src ${cspSource}; font-src ${cspSource}`;
  return `<!DOCTYPE html>
<html lang="${escape(language)}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${escape(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${escape(style)}">
</head>
<body data-translations="${escape(JSON.stringify(translations))}">
<script src="${escape(script)}"></script>
</body>
</html>`;
}

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
