using System.Globalization;
using System.Text;
using System.Xml;

namespace Galdist.IO.Tables.VOTable;

/// <summary>The first or the chosen table with data in a VOTable (IVOA, version 1.4).</summary>
internal sealed class VOTableReader : TableReader
{
    private readonly VOTableCursor xml;
    private readonly VOTableField[] fields;
    private readonly List<string?> cells = [];
    private readonly Func<bool> readCells;
    private readonly bool isChosen;
    private bool finished;

    public VOTableReader(TableInput input)
        : base(input.Name)
    {
        xml = Guarded(() => new VOTableCursor(input, this));
        var header = new VOTableHeader(xml, this, input.Hints);
        fields = Guarded(header.ReadFields);
        isChosen = input.Hints.Table is not null;
        Promised = header.Rows is long rows ? (rows, "its header") : null;
        Columns = [.. fields.Select(field => field.Column)];
        readCells = Guarded(OpenData);
    }

    public override int CellCount => cells.Count;

    public override ReadOnlySpan<char> this[int column] =>
        column >= cells.Count ? "" : cells[column] ?? throw NotOneValue(column);

    public static bool Recognises(string head) => head[0] == '<' && head.Contains("VOTABLE", StringComparison.Ordinal);

    public override void Dispose()
    {
        xml.Dispose();
        base.Dispose();
    }

    protected override bool ReadRow() =>
        !finished
        && Guarded(() =>
        {
            cells.Clear();
            if (readCells())
            {
                return true;
            }

            finished = true;
            ReadToEnd();
            return false;
        });

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (XmlException exception)
        {
            string cut = exception.Message.Contains("end of file", StringComparison.Ordinal) ? " It is cut short." : "";
            throw FileError($"it is not a whole, well-formed VOTable.{cut} {exception.Message}", exception);
        }
        catch (DecoderFallbackException exception)
        {
            throw FileError("it holds bytes that are not in the encoding that it declares.", exception);
        }
    }

    private Func<bool> OpenData()
    {
        string kind = xml.Name;
        if (kind == "TABLEDATA")
        {
            return xml.IsEmpty ? () => false : ReadTableData;
        }

        if (kind == "CSV")
        {
            return OpenCsv();
        }

        if (kind == "FITS" || !xml.Next(before: kind) || xml["href"] is not null || xml["encoding"] != "base64")
        {
            throw FileError(
                "its data are FITS, or lie in another file, "
                    + "which is never fetched. Save it as TABLEDATA, BINARY or BINARY2."
            );
        }

        var stream = new VOTableStream(xml.ReadText(), fields, hasNullFlags: kind == "BINARY2", this);
        return () => stream.ReadRow(cells);
    }

    private Func<bool> OpenCsv()
    {
        int headLines = int.TryParse(xml["headlines"], CultureInfo.InvariantCulture, out int count) ? count : 0;
        char separator = xml["colsep"] switch
        {
            @"\t" or " " => '\t',
            [char given] => given,
            _ => '\t',
        };
        IEnumerator<string> lines = xml.ReadText()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Skip(headLines)
            .GetEnumerator();
        return () => lines.MoveNext() && AddCells(lines.Current.Split(separator, Limits.Columns + 1));
    }

    private bool ReadTableData()
    {
        if (!xml.Next(before: "TABLEDATA"))
        {
            return false;
        }

        bool hasCells = !xml.IsEmpty;
        while (hasCells && xml.Next(before: "TR"))
        {
            AddCells([cells.Count <= Limits.Columns ? xml.ReadText() : throw TooManyColumns()]);
        }

        return true;
    }

    private bool AddCells(ReadOnlySpan<string> texts)
    {
        foreach (string text in texts)
        {
            string cell = text.Trim();
            cells.Add(cells.Count < fields.Length && fields[cells.Count].IsNull(cell) ? "" : cell);
        }

        return true;
    }

    /// <summary>A server's notice that it stopped early comes after the data.</summary>
    private void ReadToEnd()
    {
        bool moreTables = false;
        while (xml.Next())
        {
            moreTables |= xml.Name == "DATA";
        }

        if (moreTables && !isChosen)
        {
            Warnings.Add($"{FileName} holds more than one table. Only the first was read; --table chooses another.");
        }
    }
}
