using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Galdist.IO.Tables.Workbook;

/// <summary>
/// Lists the cells of each sheet that hold something. ExcelDataReader tells neither that, short of visiting every
/// cell, nor a formula that was never calculated from a blank.
/// </summary>
internal static class SheetCells
{
    /// <summary>The cells of each sheet, in the workbook's order. Rows and columns count from 0.</summary>
    public static IEnumerable<ILookup<int, (int Column, bool HasValue)>> In(ZipArchive archive)
    {
        var targets = Elements(archive, "xl/_rels/workbook.xml.rels")
            .Where(xml => xml.LocalName == "Relationship")
            .ToDictionary(xml => xml["Id"] ?? "", xml => xml["Target"] ?? "");
        foreach (XmlReader xml in Elements(archive, "xl/workbook.xml").Where(xml => xml.LocalName == "sheet"))
        {
            while (xml.MoveToNextAttribute() && xml.LocalName != "id") { }

            string target = targets.GetValueOrDefault(xml.Value, "");
            yield return Filled(Elements(archive, target.StartsWith('/') ? target[1..] : "xl/" + target))
                .ToLookup(cell => cell.Key.Row, cell => (cell.Key.Column, cell.Value));
        }
    }

    private static Dictionary<(int Row, int Column), bool> Filled(IEnumerable<XmlReader> sheet)
    {
        var cells = new Dictionary<(int, int), bool>();
        (int row, int column, bool isText) = (-1, -1, false);
        foreach (XmlReader xml in sheet.TakeWhile(xml => xml.LocalName != "extLst" || xml.Depth > 1))
        {
            switch (xml.LocalName)
            {
                case "row":
                    row = xml["r"] is string number ? int.Parse(number, CultureInfo.InvariantCulture) - 1 : row + 1;
                    column = -1;
                    break;
                case "c":
                    column = xml["r"]?.TakeWhile(char.IsLetter).Aggregate(0, (sum, x) => 26 * sum + (x & 31)) - 1
                        ?? column + 1;
                    isText = xml["t"] == "str";
                    break;
                case "f":
                    cells[(row, column)] = false;
                    break;

                // A formula may give empty text, but not an empty number.
                case "is":
                case "v" when isText || (!xml.IsEmptyElement && xml.Read() && xml.HasValue):
                    cells[(row, column)] = true;
                    break;
            }
        }

        return cells;
    }

    private static IEnumerable<XmlReader> Elements(ZipArchive archive, string path)
    {
        using Stream part = archive
            .Entries.FirstOrDefault(entry =>
                entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
            )
            ?.Open() ?? throw new InvalidDataException($"It lacks {path}.");
        using var xml = XmlReader.Create(part);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }
}
