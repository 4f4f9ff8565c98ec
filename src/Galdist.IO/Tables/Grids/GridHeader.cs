using Galdist.IO.Tables.Delimited;

namespace Galdist.IO.Tables.Grids;

/// <summary>The header of a <see cref="Grid"/>, which may take several rows under any titles.</summary>
/// <param name="Names">The main row of names.</param>
/// <param name="Columns">The columns.</param>
/// <param name="Rows">The header's own rows.</param>
/// <param name="Skipped">The number of rows before the data.</param>
/// <param name="Known">How many columns are known.</param>
internal sealed record GridHeader(string[] Names, Column[] Columns, GridRow[] Rows, int Skipped, int Known)
{
    /// <summary>The header that the user gives, or else the likeliest.</summary>
    public static GridHeader? Find(Grid grid, Func<Column, bool> isKnown, TableHints hints)
    {
        if (hints is { HeaderLine: null, ColumnNames: null })
        {
            return Find(grid, isKnown);
        }

        List<GridRow> rows = [.. grid.Rows.Take(Limits.HeadLines + (hints.HeaderLine ?? 0))];
        int main = rows.FindIndex(row => row.Number == hints.HeaderLine);
        if (hints.Columns is not Column[] columns)
        {
            return main < 0 ? null : Around(rows, main, isKnown);
        }

        int first = rows.FindIndex(main + 1, row => row.Kind == RowKind.Plain && HeaderRows.IsData(row.Cells));
        return first < 0 || (main < 0 && hints.HeaderLine is not null)
            ? null
            : new(main < 0 ? [] : rows[main].Cells, columns, [.. rows[(main + 1)..first]], first, columns.Length);
    }

    private static GridHeader? Find(Grid grid, Func<Column, bool> isKnown)
    {
        List<GridRow> rows = [];
        int main = -1,
            mostKnown = -1;
        foreach (GridRow row in grid.Rows.Take(Limits.HeadLines + 10))
        {
            rows.Add(row);
            bool isData = row.Kind != RowKind.Head && HeaderRows.IsData(row.Cells);
            if (isData && mostKnown >= 2)
            {
                break;
            }

            int known = row.Cells.Count(cell => cell != "" && isKnown(new Column(cell)));
            if (
                known > mostKnown
                && !isData
                && row.Filled >= 2
                && row.Kind <= RowKind.Head
                && rows.Count <= Limits.HeadLines + 1
                && (main < 0 || !HeaderRows.IsUnits(row.Cells))
            )
            {
                (main, mostKnown) = (rows.Count - 1, known);
            }
        }

        // Rows above a header that are as wide as it are data, which it must not hide, unless they have words where
        // the data have numbers.
        string[] first = rows.Skip(main + 1).FirstOrDefault(row => HeaderRows.IsData(row.Cells))?.Cells ?? [];
        return
            main < 0
            || rows.Take(main)
                .Any(row =>
                    row.Kind == RowKind.Plain
                    && HeaderRows.IsData(row.Cells)
                    && row.Filled >= Math.Max(3, rows[main].Filled)
                    && !row.Cells.Zip(first).Any(pair => IsWord(pair.First) && HeaderRows.IsValue(pair.Second))
                )
            ? null
            : Around(rows, main, isKnown);
    }

    private static bool IsWord(string cell) =>
        cell is [var first, ..] && char.IsLetter(first) && !Cells.IsMissing(cell);

    /// <summary>One name from several rows, with any unit last: "D (Mpc)" over "error" is "D error (Mpc)".</summary>
    private static string Stack(params string[] parts)
    {
        string unit = "";
        var words = new List<string>();
        foreach (string part in parts.Distinct().Where(part => Column.KeyOf(part) != "value" && part != ""))
        {
            int open = part.LastIndexOfAny(['(', '[']);
            bool hasUnit = open > 0 && new Column(part).Unit is string own && Column.IsKnownUnit(own);
            unit = hasUnit ? part[open..] : unit;
            words.Add(hasUnit ? part[..open].TrimEnd() : part);
        }

        return string.Join(' ', words.Append(unit)).Trim();
    }

    private static GridHeader Around(List<GridRow> rows, int main, Func<Column, bool> isKnown)
    {
        GridRow? above = main > 0
            && rows[main - 1]
                is { Kind: RowKind.Head }
                    or { Kind: RowKind.Plain, Filled: > 1 }
                    or { Kind: RowKind.Plain, Across: [> 1, ..] }
                ? rows[main - 1]
                : null,
            below = null;
        string[] units = [],
            names = rows[main].Cells;
        int next = main + 1;
        for (; next < rows.Count; next++)
        {
            if (units.Length == 0 && HeaderRows.IsUnits(rows[next].Cells))
            {
                // A name may run on into the row of units: "Distance" over "Modulus".
                string[] cells = [.. Enumerable.Range(0, rows[next].Cells.Length).Select(rows[next].Over)];
                bool RunsOn(string cell) =>
                    cell.Length > 3
                    && cell.All(char.IsLetter)
                    && isKnown(new Column(cell))
                    && !Column.IsKnownUnit(cell);
                names =
                [
                    .. names.Select((name, i) => i < cells.Length && RunsOn(cells[i]) ? $"{name} {cells[i]}" : name),
                ];
                units = Array.ConvertAll(cells, cell => RunsOn(cell) ? "" : cell);
            }
            else if (!HeaderRows.IsColumnNumbers(rows[next].Cells))
            {
                bool namesParts =
                    next == main + 1
                    && !HeaderRows.IsData(rows[next].Cells)
                    && Array.Exists(rows[main].Across, column => IsWord(rows[next][column]));
                if (rows[next].Kind != RowKind.Head && !namesParts)
                {
                    break;
                }

                below ??= rows[next];
            }
        }

        ILookup<string, string> alike = names.ToLookup(name => name);
        var columns = new Column[names.Length];
        string group = "";
        for (int i = 0; i < columns.Length; i++)
        {
            // A label over several columns belongs to each of them that says too little by itself.
            string upper = (names[i] == "" || isKnown(new Column(names[i])) ? above?[i] : above?.Over(i)) ?? "",
                lower = below?[i] ?? "",
                stacked = Stack(upper, names[i] == "" && lower != "" ? rows[main].Over(i) : names[i], lower);
            group = upper == "" ? group : upper;
            string name =
                names[i] == "" ? stacked
                : alike[names[i]].Count() > 1 ? Stack(names[i], lower == "" ? group : lower)
                : isKnown(new Column(stacked)) || (lower != "" && !isKnown(new Column(names[i]))) ? stacked
                : names[i];
            columns[i] = new Column(name, HeaderRows.Unit(units, i)) { Description = stacked == name ? null : stacked };
        }

        return new GridHeader(
            rows[main].Cells,
            columns,
            [.. rows[(above is null ? main : main - 1)..next]],
            next,
            columns.Count(isKnown)
        );
    }
}
