using Galdist.IO.Catalogs;
using Galdist.IO.Tables;

namespace Galdist.IO.Results;

/// <summary>Puts the columns of a user's table of targets after Galdist's own.</summary>
internal static class CarriedColumns
{
    /// <summary>One that could be taken for a result, a position or a velocity is named "target_...".</summary>
    public static OutputColumn[] After(IEnumerable<OutputColumn> own, IEnumerable<TextColumn> theirs)
    {
        List<OutputColumn> all = [.. own];
        foreach ((string header, string? unit, IReadOnlyList<string> cells) in theirs)
        {
            var column = new Column(OnOneLine(header), unit);
            string name = column.Header.Contains($"{unit}", StringComparison.Ordinal)
                ? column.Header
                : $"{column.Header} ({unit})";
            name = FactReader.Knows(column) ? $"target_{name}" : name;
            while (all.Exists(other => new Column(other.Name).Key == new Column(name).Key))
            {
                name = $"target_{name}";
            }

            all.Add(new(name, CellType.Text, null, "From the table of targets", row => OnOneLine(cells[row])));
        }

        return [.. all];
    }

    private static string OnOneLine(string text) =>
        string.Concat(text.Select(sign => char.IsControl(sign) ? ' ' : sign));
}
