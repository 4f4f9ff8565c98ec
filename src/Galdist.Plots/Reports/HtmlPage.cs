using System.Net;
using System.Security.Cryptography;
using System.Text;
using Galdist.Analysis;

namespace Galdist.Plots.Reports;

/// <summary>
/// Builds a self-contained page. Every method takes plain text and escapes it, so no name can become markup.
/// </summary>
internal sealed class HtmlPage(string title, CancellationToken cancellationToken)
{
    /// <summary>Figures up to this wide stand two abreast.</summary>
    private const int HalfWidth = 850;

    /// <summary>A longer cell is prose, and may wrap.</summary>
    private const int LongestUnbroken = 20;

    private readonly StringBuilder body = new();
    private readonly List<string> sections = [];
    private int level = 2;
    private string? script;

    public void Section(string heading)
    {
        if (level > 2)
        {
            Element("h3", heading);
            return;
        }

        sections.Add(heading);
        body.Append(Invariant($"<h2 id=\"s{sections.Count}\">{Escape(heading)}</h2>\n"));
    }

    /// <summary>Folds the sections that follow, up to <see cref="EndFold"/>, into the present one.</summary>
    public void Fold(string summary, bool isOpen)
    {
        body.Append(Invariant($"<details{(isOpen ? " open" : "")}><summary>{Escape(summary)}</summary>\n"));
        level++;
    }

    public void EndFold()
    {
        body.Append("</details>\n");
        level--;
    }

    public void Subsection(string heading) => Element(Invariant($"h{level + 1}"), heading);

    public void Paragraph(string text) => Element("p", text);

    /// <summary>A warning, or the reason that a step was left out.</summary>
    public void Note(string text) => Element("p", text, " class=\"note\"");

    public void Notes(IReadOnlyList<string> texts)
    {
        const int Most = 20;
        foreach (string text in texts.Take(Most))
        {
            Note(text);
        }

        if (texts.Count > Most)
        {
            Table(
                ["warning"],
                texts.Skip(Most).Select(text => new[] { text }),
                Invariant($"{texts.Count - Most:N0} more")
            );
        }
    }

    /// <summary>A table; with a summary, it is folded behind that.</summary>
    public void Table(string[] header, IEnumerable<string[]> rows, string? summary = null)
    {
        body.Append(summary is null ? "" : $"<details><summary>{Escape(summary)}</summary>")
            .Append("<div class=\"scroll\"><table>\n");
        foreach ((int index, string[] cells) in rows.Prepend(header).Index())
        {
            string tag = index == 0 ? "th" : "td";
            body.Append("<tr>")
                .AppendJoin("", cells.Select(cell => $"<{tag}{ClassOf(cell)}>{Escape(cell)}</{tag}>"))
                .Append("</tr>\n");
        }

        body.Append("</table></div>").Append(summary is null ? "\n" : "</details>\n");
    }

    /// <summary>The table that the script builds. The JSON must have its angle brackets escaped.</summary>
    public void DistanceTable(string json)
    {
        script = Resource("report.js");
        body.Append("<div id=\"distances\"></div>\n<noscript>");
        Note("The table of distances needs JavaScript. The command galdist consensus writes it to a file.");
        body.Append("</noscript>\n<script type=\"application/json\" id=\"distance-data\">")
            .Append(json)
            .Append("</script>\n");
    }

    /// <summary>Embeds a figure, and disposes of it.</summary>
    public void Figure(Figure figure, string caption)
    {
        using (figure)
        {
            cancellationToken.ThrowIfCancellationRequested();
            body.Append(figure.Width <= HalfWidth ? "<figure class=\"half\">" : "<figure class=\"wide\">")
                .Append("<div class=\"scroll\">")
                .Append(Invariant($"<img width=\"{figure.Width}\" height=\"{figure.Height}\" "))
                .Append(Invariant($"alt=\"{Escape(caption)}\" src=\"{figure.ToDataUri()}"))
                .Append(Invariant($"\"></div><figcaption>{Escape(caption)}</figcaption></figure>\n"));
        }
    }

    public void TryFigure(Func<Figure> draw, string caption)
    {
        if (Refusal.Try("A figure", draw, Note) is Figure figure)
        {
            Figure(figure, caption);
        }
    }

    public override string ToString()
    {
        string policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
        if (script is not null)
        {
            policy +=
                $"; script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'";
        }

        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <title>{Escape(title)}</title>
            <style>
            {Resource("report.css")}</style>
            </head>
            <body>
            <h1>{Escape(title)}</h1>
            <nav>{string.Concat(
                sections.Select((heading, i) => Invariant($"<a href=\"#s{i + 1}\">{Escape(heading)}</a>"))
            )}</nav>
            {body}{(script is null ? "" : $"<script>{script}</script>")}</body>
            </html>

            """;
    }

    private static string Resource(string name)
    {
        // A browser hashes a script after it has turned every line ending into LF.
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static string ClassOf(string cell) => cell.Length > LongestUnbroken ? " class=\"long\"" : "";

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private void Element(string tag, string text, string attributes = "") =>
        body.Append(Invariant($"<{tag}{attributes}>{Escape(text)}</{tag}>\n"));
}
