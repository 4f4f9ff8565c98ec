using System.Text;
using System.Xml;

namespace Galdist.IO.Tables.VOTable;

/// <summary>
/// Walks a VOTable's elements, and tells the table what the server says on the way. No entity is expanded, and nothing
/// outside the file is fetched.
/// </summary>
internal sealed class VOTableCursor : IDisposable
{
    private const int MostDepth = 100;

    private readonly TableReader table;
    private readonly XmlReader xml;
    private readonly HashSet<string> parameters = new(StringComparer.OrdinalIgnoreCase);
    private bool isPastHeader;

    public VOTableCursor(TableInput input, TableReader table)
    {
        this.table = table;
        StreamReader text = input.OpenText(VOTableEncoding.Of(input, table));
        while (char.IsWhiteSpace((char)text.Peek()))
        {
            text.Read();
        }

        xml = XmlReader.Create(
            text,
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                IgnoreComments = true,
                CloseInput = true,
            }
        );
    }

    public string Name => xml.LocalName;

    public int Depth => xml.Depth;

    public bool IsEmpty => xml.IsEmptyElement;

    /// <summary>An attribute of the current element.</summary>
    public string? this[string attribute] => xml.GetAttribute(attribute);

    /// <summary>Moves to the next element that starts, unless the end of a named one comes first.</summary>
    public bool Next(string? before = null)
    {
        while (xml.Read() && !(xml.NodeType == XmlNodeType.EndElement && xml.LocalName == before))
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                if (Name is "INFO" or "PARAM")
                {
                    ReadKeyword();
                }

                Limits.Check(Depth, MostDepth, table.FileName, "its XML is nested", "deep");
                return true;
            }
        }

        return false;
    }

    /// <summary>The text in the current element. The cursor ends on the element's last node.</summary>
    public string ReadText()
    {
        if (IsEmpty)
        {
            return "";
        }

        var text = new StringBuilder();
        int depth = Depth;
        while (xml.Read() && Depth > depth)
        {
            text.Append(xml.Value);
        }

        return text.ToString();
    }

    /// <summary>From here on a keyword may be another table's, and so replaces none.</summary>
    public void EndHeader() => isPastHeader = true;

    public void Dispose() => xml.Dispose();

    private void ReadKeyword()
    {
        string name = this["name"] ?? this["ID"] ?? "",
            value = this["value"] ?? "";
        bool isOutranked = isPastHeader || (Name == "INFO" && parameters.Contains(name));
        if (!table.Metadata.TryAdd(name, value) && !isOutranked)
        {
            table.Metadata[name] = value;
        }

        if (Name == "PARAM")
        {
            parameters.Add(name);
        }

        if (
            (name, value) is ("QUERY_STATUS", "OVERFLOW")
            || value.StartsWith("truncated result", StringComparison.Ordinal)
        )
        {
            table.WarnOfOverflow();
        }
        else if ((name, value) is ("QUERY_STATUS", "ERROR"))
        {
            throw table.FileError(
                $"the server reports an error in place of a whole table: {TableReader.Quote(ReadText())}"
            );
        }
    }
}
