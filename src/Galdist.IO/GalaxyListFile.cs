using Galdist.IO.Catalogs;
using Galdist.IO.Catalogs.Meaning;
using Galdist.IO.Tables;
using Galdist.IO.Tables.Cds;

namespace Galdist.IO;

/// <summary>Reads a list of galaxies, for <see cref="Catalog.WithGalaxies"/>.</summary>
public static class GalaxyListFile
{
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <summary>
    /// Reads one name or position from each line that is not blank or a "#" comment; or the names in a table of any
    /// format. A row without a name gives its position, as <see cref="SkyPosition.ToString"/> writes it.
    /// </summary>
    /// <exception cref="TableFormatException">
    /// The file holds no name, or is a table without names or positions.
    /// </exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static IReadOnlyList<string> Read(string path)
    {
        using TableInput input = TableInput.FromPath(path);
        List<string> names = IsTable(input) ? FromTable(input) : FromLines(input);
        return names.Count > 0 ? names : throw new TableFormatException(path, "it names no galaxy.");
    }

    /// <summary>Whether it is no table, and each line holds a name and nothing else.</summary>
    internal static bool HoldsOnlyNames(TableInput input) =>
        !IsTable(input)
        && Lines(input.Head()).All(line => !line.AsSpan().ContainsAny(Separators) && !IsPosition(Words(line)));

    internal static List<string> FromLines(TableInput input)
    {
        using StreamReader text = input.OpenText();
        string[][] rows =
        [
            .. Lines(text.ReadToEnd())
                .Select(line => line.Split(" #")[0].Split(Separators, StringSplitOptions.TrimEntries))
                .Select(row => IsPosition(row) ? [$"{row[0]} {row[1]}"] : row),
        ];

        // One line may hold all of the names. On each of several lines, what follows the name is a remark.
        IEnumerable<string> cells = rows is [string[] only] ? only : rows.Select(row => row[0]);
        List<string> lines = [.. cells.Select(cell => cell.Trim('"')).Where(name => name.Length > 0)];
        return lines is [string first, .. var rest] && IsHeading(first)
            ? rest.ConvertAll(name => NameReader.Under(first, name))
            : lines;
    }

    /// <summary>
    /// Whether it has a format of its own, or a first line with several words of which one heads names or positions.
    /// </summary>
    private static bool IsTable(TableInput input)
    {
        string head = input.Head();
        using TableReader? described = CdsReader.TryOpen(input, head.TrimStart());
        string first = head.TrimStart().Split(['\r', '\n'], 2)[0].TrimStart('#', ' '),
            uncommented = Lines(head).FirstOrDefault("");
        string[] row = Words(uncommented),
            above = Words(head.Split('\n').TakeWhile(line => line.Trim() != uncommented).LastOrDefault("").Trim('#'));
        return described is not null
            || HeadsFacts(row)
            || (above.Length == row.Length && HeadsFacts(above))
            || first.StartsWith("%ECSV", StringComparison.Ordinal)
            || head.Contains('\0', StringComparison.Ordinal)
            || head.Contains("Byte-by-byte", StringComparison.OrdinalIgnoreCase)
            || uncommented is ['<' or '\\', ..]
            || (first.Split(' ') is ["name" or "Name", _, ..] && !IsHeading(first))
            || (uncommented.Split(Separators) is [_, _, ..] cells && cells.Any(IsHeading))
            || (
                !IsHeading(uncommented)
                && uncommented.Split(' ') is [string word, _, ..]
                && Vocabulary.Names.Contains(Column.KeyOf(word))
            );
    }

    private static bool IsHeading(string line) =>
        Column.KeyOf(line) is var key && (Vocabulary.Names.Contains(key) || Vocabulary.OtherNames.Contains(key));

    private static IEnumerable<string> Lines(string text) =>
        text.Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Where(line => line[0] != '#');

    private static string[] Words(string line) =>
        line.Split([.. Separators, ' ', '"', '\r'], StringSplitOptions.RemoveEmptyEntries);

    private static bool HeadsFacts(string[] words) =>
        words.Any(word => FactReader.Knows(new(word))) && words.Count(word => GalaxyTableLayout.Knows(new(word))) > 1;

    /// <summary>Whether the first two cells are angles. Two whole numbers are more likely two galaxies.</summary>
    private static bool IsPosition(string[] cells) =>
        cells is [string ra, string dec, ..]
        && (Angles.Parse(ra), Angles.Parse(dec)) is (not null, not null)
        && !(GalaxyNames.IsNumber(ra) && GalaxyNames.IsNumber(dec));

    private static List<string> FromTable(TableInput input)
    {
        using TableReader table = TableOpener.Open(input, GalaxyTableLayout.Knows);
        return
        [
            .. new GalaxyTableLayout(table, new())
                .Read(skipBadRows: false)
                .Rows.Select(row => row.AllNames.FirstOrDefault() ?? row.Position?.ToString())
                .OfType<string>(),
        ];
    }
}
