using System.Globalization;

namespace Galdist.IO.Tables.Cds;

/// <summary>A ReadMe, or the start of a machine-readable table: its descriptions, and where any rows begin.</summary>
internal sealed class CdsDocument
{
    private readonly string fileName;
    private readonly List<string> lines = [];

    public CdsDocument(TableInput input)
    {
        fileName = input.Name;
        using var reader = new LineReader(input);
        while (lines.Count <= Limits.HeadLines && reader.Read())
        {
            lines.Add(new string(reader.Line));
        }

        // The whole description may be commented out, for programs that cannot read it.
        for (int index = 0; index < lines.Count && lines[index] is [] or ['#', ..]; index++)
        {
            lines[index] = lines[index].TrimStart('#', ' ');
        }
    }

    public List<string> Warnings { get; } = [];

    private bool ReachesLimit => lines.Count > Limits.HeadLines;

    private bool IsReadMe => lines.Exists(line => line.StartsWith("File Summary", StringComparison.OrdinalIgnoreCase));

    private IEnumerable<CdsDescription> Descriptions =>
        Enumerable
            .Range(0, lines.Count)
            .Where(index => CdsDescription.IsHeading(lines[index]))
            .Select(index => new CdsDescription(lines, index, fileName));

    /// <summary>Whether a description in comments stands right above rows that fit it, with no header.</summary>
    public static bool IsInComments(TableInput input, string head)
    {
        string[] all = head.ReplaceLineEndings("\n").Split('\n');
        int first = Array.FindIndex(all, line => line is not ([] or ['#', ..]));
        return first > 0
            && all.Take(first).Any(line => CdsDescription.IsHeading(line.TrimStart('#', ' ')))
            && CdsLines.IsBreak(all[first - 1].TrimStart('#', ' '))
            && new CdsDocument(input).Descriptions.Any(description => description.Fits(all[first]));
    }

    /// <summary>The number of rows that the file summary gives a file.</summary>
    public int? RowsOf(string file) =>
        lines
            .Select(line => CdsLines.Summary().Match(line))
            .Where(match => match.Success && CdsDescription.WithoutGzip(match.Groups["file"].Value) == file)
            .Select(match => (int?)int.Parse(match.Groups["rows"].ValueSpan, CultureInfo.InvariantCulture))
            .FirstOrDefault();

    /// <summary>The description of a file that lies beside this ReadMe, if there is one.</summary>
    public CdsDescription? Describe(string file)
    {
        List<CdsDescription> all = [.. Descriptions];
        bool isListed = RowsOf(file) is not null;
        CdsDescription? found = Among(all, file) ?? (isListed && all is [{ Files: [] } only] ? only : null);
        return ReachesLimit && (found is null ? isListed : found.End == lines.Count) ? throw TooLong() : found;
    }

    /// <summary>The description of the rows in this file itself, and the number of lines above them.</summary>
    public (CdsDescription Description, int LinesAbove) FindRows(string file)
    {
        List<CdsDescription> all = [.. Descriptions];
        if (all.Count == 0)
        {
            throw TooLong();
        }

        if (!IsReadMe && all.Count > 1)
        {
            throw SeveralTables();
        }

        CdsDescription? named = all.Count == 1 ? all[0] : Among(all, file);
        CdsDescription description = named ?? all[^1];
        return FirstRow(description, all[^1].End) switch
        {
            int first => named is null ? throw SeveralTables() : (description, first),
            _ when IsReadMe => throw new TableFormatException(
                fileName,
                "it is a CDS ReadMe. Give the data file that it describes, with the ReadMe beside it."
            ),
            _ when ReachesLimit => throw TooLong(),
            _ => throw new TableFormatException(
                fileName,
                "no rows follow its description and notes. Is the rule below them missing?"
            ),
        };
    }

    private static CdsDescription? Among(List<CdsDescription> all, string file) =>
        all.Find(description => description.Names(file)) ?? all.Find(description => description.Covers(file));

    /// <summary>Rules divide the notes from the rows, but may also stand among and after the rows.</summary>
    private int? FirstRow(CdsDescription description, int rule)
    {
        bool isReadMe = IsReadMe;
        for (int start = rule + 1, end; start <= lines.Count; start = end + 1)
        {
            end = lines.FindIndex(start, line => CdsLines.IsBreak(line)) is >= 0 and int next ? next : lines.Count;
            List<string> section = lines[start..end].FindAll(line => !string.IsNullOrWhiteSpace(line));
            bool isLast = end == lines.Count && !isReadMe;
            if (section.Count == 0 && (!isLast || ReachesLimit))
            {
                continue;
            }

            if (section.Count > 0 && CdsLines.Note().IsMatch(section[0]))
            {
                if (description.Fits(section[^1]))
                {
                    Warnings.Add(
                        Invariant($"{fileName}: the notes that end at line {end} seem to run into rows, ")
                            + "which were not read. Put a rule between them."
                    );
                }

                continue;
            }

            if (isLast || section.Exists(line => description.Fits(line)))
            {
                return start;
            }

            Warnings.Add(
                Invariant($"{fileName}: lines {start + 1} to {end} do not fit its description, ")
                    + "and were taken for notes."
            );
        }

        return null;
    }

    private TableFormatException SeveralTables() =>
        new(fileName, "it describes more than one table. Put each table's rows in a file of their own.");

    private TableFormatException TooLong() =>
        new(fileName, Invariant($"its description and notes pass {Limits.HeadLines:N0} lines, which is the limit."));
}
