using System.Security.Cryptography;
using System.Text;

namespace SarRegNative.Cli;

/// <summary>How a result should feel at a glance. The words always say it too.</summary>
internal enum Tone
{
    Neutral,
    Good,
    Caution,
    Bad,
}

/// <summary>The parts that every page shares. A page is one file, and its policy forbids it to load anything else.</summary>
internal static class Page
{
    /// <summary>A whole document. <paramref name="script"/> names a file in Assets.</summary>
    public static string Render(string title, Html body, string? script = null)
    {
        string code = script is null ? "" : Asset(script), hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(code)));
        return Html.Of($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'">
            <title>{title}</title>
            <style>{Html.Trusted(Asset("page.css"))}</style>
            </head>
            <body>
            <main>{body}</main>
            <footer>Made by SarRegNative {typeof(Page).Assembly.GetName().Version?.ToString(3)}</footer>
            <script>{Html.Trusted(code)}</script>
            </body>
            </html>

            """).ToString();
    }

    public static Html Header(Tone tone, string kind, string headline, Html text) =>
        Html.Of($"""<header class="{ClassOf(tone)}"><p class="kind">{kind}</p><h1>{headline}</h1>{text}</header>""");

    public static Html Section(string heading, Html body) => Html.Of($"<section><h2>{heading}</h2>{body}</section>\n");

    public static Html Note(Html text) => Html.Of($"""<p class="note">{text}</p>""");

    public static Html Badge(Tone tone, string text) => Html.Of($"""<span class="badge {ClassOf(tone)}">{text}</span>""");

    /// <summary>Large figures, each with a label and a line that explains it.</summary>
    public static Html Tiles(params IEnumerable<(string Label, string Value, string Meaning)> tiles) => Html.Of($"""
        <dl class="tiles">{tiles.Select(t => Html.Of($"<div><dt>{t.Label}</dt><dd><b>{t.Value}</b>{t.Meaning}</dd></div>"))}</dl>
        """);

    public static Html Facts(params IEnumerable<(string Label, Html Value)> facts) =>
        Html.Of($"""<dl class="facts">{facts.Select(fact => Html.Of($"<dt>{fact.Label}</dt><dd>{fact.Value}</dd>"))}</dl>""");

    /// <summary>Blocks side by side, or one under another on a narrow screen.</summary>
    public static Html Columns(params IEnumerable<Html> blocks) => Html.Of($"""<div class="columns">{blocks}</div>""");

    public static Html Figure(Html picture, Html caption) => Html.Of($"<figure>{picture}<figcaption>{caption}</figcaption></figure>");

    /// <summary>A table that scrolls sideways when it must. The first cell of a row is its heading.</summary>
    public static Html Table(string label, IEnumerable<string> headings, IEnumerable<IEnumerable<Html>> rows)
    {
        static Html Cell(Html cell, int column) => column == 0 ? Html.Of($"<th scope=\"row\">{cell}</th>") : Html.Of($"<td>{cell}</td>");
        return Html.Of($"""
            <div class="table" role="region" aria-label="{label}" tabindex="0"><table>
            <thead><tr>{headings.Select(heading => Html.Of($"<th scope=\"col\">{heading}</th>"))}</tr></thead>
            <tbody>{rows.Select(row => Html.Of($"<tr>{row.Select(Cell)}</tr>\n"))}</tbody>
            </table></div>
            """);
    }

    private static string ClassOf(Tone tone) => tone.ToString().ToLowerInvariant();

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);

        // A browser hashes the script after it has made every line ending a line feed.
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
