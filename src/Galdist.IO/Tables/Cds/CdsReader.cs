namespace Galdist.IO.Tables.Cds;

/// <summary>
/// Fixed-width tables of the CDS and the AAS journals (MRT), whose "Byte-by-byte Description" stands above the rows or
/// in a ReadMe beside the file.
/// </summary>
internal sealed class CdsReader : TextTableReader
{
    /// <summary>So many rows that end inside a number show that the table drops trailing zeros.</summary>
    private const int RaggedByHabit = 3;

    private readonly CdsDescription description;
    private readonly CdsField[] fields,
        numbers;
    private readonly int numbersEnd,
        fieldsEnd;
    private readonly bool endsWithLineEnd;
    private readonly List<string> raggedRows = [];
    private readonly CdsCuts cuts;

    /// <summary>The row's cells, in a file whose byte ranges are of no use.</summary>
    private string[]? words;
    private ArraySegment<char> line;
    private long lineNumber;
    private bool? hasLineAhead;
    private bool afterBreak,
        inNotes;

    private CdsReader(TableInput input, CdsDescription description, int linesBeforeData, int? promised, bool isOff)
        : base(input, linesBeforeData)
    {
        (this.description, endsWithLineEnd) = (description, input.EndsWithLineEnd);
        Promised = promised is int rows ? (rows, "its ReadMe") : null;
        fields = description.Fields;
        numbers = Array.FindAll(fields, field => field.IsNumber);
        numbersEnd = numbers.Select(field => field.End).DefaultIfEmpty().Max();
        Columns =
            fields.Length > 0
                ? [.. fields.Select(field => field.Column)]
                : throw FileError("its byte-by-byte description lists no columns.");
        fieldsEnd = fields.Max(field => field.End);
        cuts = new CdsCuts(fields);
        if (isOff)
        {
            words = [];
            Warnings.Add($"{FileName}: the bytes in its description do not fit its rows, which were split at blanks.");
        }
    }

    protected override (string Kind, long Number) Place => ("line", lineNumber);

    public override ReadOnlySpan<char> this[int column] =>
        words is null ? fields[column].In(line) : fields[column].UnlessNull(words[column]);

    /// <summary>Null if the file has no description, either of its own or in a ReadMe beside it.</summary>
    public static CdsReader? TryOpen(TableInput input, string head)
    {
        string name = CdsDescription.WithoutGzip(Path.GetFileName(input.Path ?? ""));
        if (CdsDescription.IsHeading(head.ReplaceLineEndings("\n")) || CdsDocument.IsInComments(input, head))
        {
            var document = new CdsDocument(input);
            (CdsDescription own, int linesAbove) = document.FindRows(name);
            int? rows = document.RowsOf(own.Files is [string only] && !own.Covers(name) ? only : name);
            CdsReader reader = Open(input, own, linesAbove, rows);
            reader.Warnings.AddRange(document.Warnings);
            return reader;
        }

        return ReadMeBeside(input) is CdsDocument readMe && readMe.Describe(name) is CdsDescription described
            ? Open(input, described, 0, readMe.RowsOf(name))
            : null;
    }

    protected override bool ReadRow()
    {
        while (NextLine())
        {
            if (IsRow())
            {
                CheckRow();
                return true;
            }
        }

        Warnings.AddRange(raggedRows.Count < RaggedByHabit ? raggedRows : []);
        raggedRows.Clear();
        return false;
    }

    private static CdsReader Open(TableInput input, CdsDescription description, int linesAbove, int? promised) =>
        new(input, description, linesAbove, promised, new CdsCuts(description.Fields).AreAllOff(input, linesAbove));

    private static CdsDocument? ReadMeBeside(TableInput input)
    {
        string? folder = input.Path is null ? null : Path.GetDirectoryName(Path.GetFullPath(input.Path));
        string? path = folder is null
            ? null
            : Array.Find([Path.Combine(folder, "ReadMe"), Path.Combine(folder, "ReadMe.txt")], File.Exists);
        using TableInput? readMe = path is null ? null : TableInput.FromPath(path);
        return readMe is null ? null : new CdsDocument(readMe);
    }

    private bool NextLine()
    {
        bool hasLine = hasLineAhead ?? Lines.Read();
        (line, lineNumber, hasLineAhead) = (hasLine ? Lines.Line : [], Lines.Number, null);
        return hasLine;
    }

    /// <summary>Rules may group the rows, and notes may follow them.</summary>
    private bool IsRow()
    {
        if (line.AsSpan().IsWhiteSpace())
        {
            return false;
        }

        if (CdsLines.IsBreak(line))
        {
            (afterBreak, inNotes) = (true, false);
            return false;
        }

        if (afterBreak && CdsLines.Heading().IsMatch(line))
        {
            throw RowError("another table begins here. Put each table in a file of its own.", skippable: false);
        }

        (inNotes, afterBreak) = (inNotes || (afterBreak && CdsLines.Note().IsMatch(line)), false);
        if (inNotes && description.Fits(line))
        {
            Warnings.Add(RowError("it looks like a row, but stands among notes, and was not read.").Message);
        }

        return !inNotes;
    }

    private void CheckRow()
    {
        if (words is not null)
        {
            words = CdsCuts.Words(line);
            if (!cuts.Fit(words))
            {
                throw RowError("blanks do not split the row into its columns, as they do the rows above.");
            }
        }
        else if (cuts.In(line) is CdsField cut)
        {
            throw RowError(
                Invariant($"bytes {cut.Start + 1} to {cut.End}, of column {Quote(cut.Column.Header)}, ")
                    + "cut through a number or a word. Has the row slid?"
            );
        }
        else if (line.AsSpan().TrimEnd(" \t|").Length > fieldsEnd)
        {
            Noted.Add(lineNumber, "text after the last described byte was not read. Has the row slid?");
        }
        else
        {
            CheckEnd();
        }
    }

    /// <summary>
    /// Blanks at the end of a row are often dropped, so a short row is refused only on further evidence of a cut.
    /// </summary>
    private void CheckEnd()
    {
        if (line.Count >= numbersEnd)
        {
            return;
        }

        CdsField? cut = null;
        bool lacksNumber = false;
        foreach (CdsField field in numbers)
        {
            cut = line.Count < field.End && !field.In(line).IsEmpty ? field : cut;
            lacksNumber |= field.IsRequired && line.Count <= field.Start;
        }

        bool isUnfinished = !endsWithLineEnd && IsLastLine();
        if (!isUnfinished && (cut is null || raggedRows.Count >= RaggedByHabit))
        {
            return;
        }

        string problem = cut is null
            ? "the file ends before this row does"
            : $"the row ends inside the number in column {Quote(cut.Column.Header)}";
        if (lacksNumber || (isUnfinished && cut is not null && raggedRows.Count == 0))
        {
            throw RowError($"{problem}, so it is cut short.");
        }

        (isUnfinished ? Warnings : raggedRows).Add(RowError($"{problem}. Is it cut short?").Message);
    }

    private bool IsLastLine()
    {
        // Reading on overwrites the buffer that holds this line.
        line = line.ToArray();
        hasLineAhead = Lines.Read();
        return hasLineAhead is false;
    }
}
