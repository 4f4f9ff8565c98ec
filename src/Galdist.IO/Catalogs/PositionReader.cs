using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>
/// Reads a row's position, where a table has one. No distance depends on it, so a bad one is only a warning.
/// </summary>
internal sealed class PositionReader
{
    private static readonly string[] Ras =
        ["raj2000", "ra2000", "raicrs", "ra", "radeg", "radegrees", "raj", "rahms", "al2000", "rightascension", "α"],
        Decs =

        [
            "dej2000",
            "decj2000",
            "de2000",
            "dec2000",
            "deicrs",
            "dec",
            "decl",
            "dedeg",
            "decdeg",
            "decdegrees",
            "dej",
            "decj",
            "decdms",
            "declination",
            "de",
            "δ",
        ];

    private readonly TableReader table;
    private readonly int ra,
        dec,
        pair;

    /// <summary>CDS's RAh, RAm, RAs, DE-, DEd, DEm and DEs.</summary>
    private readonly int[] parts;
    private readonly bool isInHours;
    private string? firstFault;
    private int faults,
        decimals,
        under24;

    public PositionReader(TableReader table)
    {
        this.table = table;
        (ra, dec, pair) = (Find(Ras, "pos.eq.ra"), Find(Decs, "pos.eq.dec"), table.Find("j2000"));
        parts = Array.ConvertAll(["rah", "ram", "ras", "de", "ded", "dem", "des"], table.Find);
        isInHours =
            ra >= 0
            && (
                table.Columns[ra].Key == "al2000"
                || table.Columns[ra].Unit is "h" or "hr" or "hour" or "hours" or "hourangle"
            );
    }

    /// <summary>The columns that are read.</summary>
    public int[] Columns =>
        HasParts ? Array.FindAll(parts, part => part >= 0)
        : ra >= 0 && dec >= 0 ? [ra, dec]
        : pair >= 0 ? [pair]
        : [];

    private bool HasParts => parts is [>= 0, >= 0, _, _, >= 0, >= 0, _];

    public static bool Knows(Column column) => Ras.Contains(column.Key) || Decs.Contains(column.Key);

    public SkyPosition? Read()
    {
        int first =
            HasParts ? parts[0]
            : ra >= 0 && dec >= 0 ? ra
            : pair;
        if (first < 0 || Cells.IsMissing(table[first]))
        {
            return null;
        }

        if (
            (
                HasParts ? FromParts()
                : first == ra ? FromTwo()
                : Angles.ParsePair(table[pair])
            ) is
            ( >= 0 and <= 360 and double alpha, >= -90 and <= 90 and double delta)
        )
        {
            return new SkyPosition(alpha, delta);
        }

        faults++;
        firstFault ??= table.CellError(first, "is not part of a position.").Message;
        return null;
    }

    public void Finish()
    {
        if (faults > 0)
        {
            table.Warnings.Add(Invariant($"Positions left out: {faults:N0}. The first is in {firstFault}"));
        }

        if (decimals >= 10 && under24 == decimals && table.Columns[ra].Unit is null)
        {
            table.Warnings.Add(
                $"{table.FileName}: {table.ListColumns([ra])} was read in degrees, but is always below 24. If "
                    + $"it is in hours, name it \"RA (h)\"."
            );
        }
    }

    /// <summary>Not a position of another equinox, which would be off by half a degree.</summary>
    private int Find(string[] keys, string ucd)
    {
        IEnumerable<int> byUcd = Enumerable
            .Range(0, table.Columns.Count)
            .Where(column => table.Columns[column].Ucd?.StartsWith(ucd, StringComparison.OrdinalIgnoreCase) == true);
        return keys.SelectMany(key => table.FindAll([key, key + "j2000"]))
            .Concat(byUcd)
            .FirstOrDefault(column => !IsOld(table.Columns[column]) && table.Columns[column].Unit != "rad", -1);
    }

    private static bool IsOld(Column column) =>
        (column.Header + column.Description).Contains("1950", StringComparison.Ordinal);

    private (double, double)? FromTwo()
    {
        if (
            (Angles.Parse(table[ra]), Angles.Parse(table[dec]))
            is not
            ((double alpha, bool isSexagesimal), (double delta, _))
        )
        {
            return null;
        }

        // Colons mean hours, so under a header that says degrees they could be either.
        bool inHours = isInHours || (isSexagesimal && !table[ra].ContainsAny('d', '°'));
        if (inHours && table.Columns[ra].Unit == "deg" && !table[ra].Contains('h'))
        {
            return null;
        }

        decimals += inHours || isSexagesimal ? 0 : 1;
        under24 += !inHours && !isSexagesimal && alpha < 24 ? 1 : 0;
        return (inHours ? 15 * alpha : alpha, delta);
    }

    private (double, double)? FromParts()
    {
        double Part(int index) =>
            parts[index] < 0 || (index is 2 or 6 && table[parts[index]].IsEmpty) ? 0
            : Cells.TryParse(table[parts[index]], out double value) ? value
            : double.NaN;
        bool isSouth = table[parts[parts[3] < 0 ? 4 : 3]] is ['-' or '−', ..];
        return
            !IsOld(table.Columns[parts[0]])
            && (
                Sexagesimal.Join(false, Part(0), Part(1), Part(2)),
                Sexagesimal.Join(isSouth, Math.Abs(Part(4)), Part(5), Part(6))
            )
                is (double hours, double degrees)
            ? (15 * hours, degrees)
            : null;
    }
}
