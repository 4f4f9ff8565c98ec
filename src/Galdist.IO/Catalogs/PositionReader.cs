using System.Text.RegularExpressions;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>
/// Reads a row's position, where a table has one. No distance depends on it, so a bad one is only a warning.
/// </summary>
internal sealed partial class PositionReader
{
    /// <summary>What may follow the name of an angle, the likeliest first.</summary>
    private static readonly string[] Endings = ["j2000", "2000", "icrs", "", "deg", "degrees", "j", "hms", "dms"];

    // A bare "de" comes last, since it may be the sign "DE-".
    private static readonly string[] Ras = [.. Spellings("ra"), "rightascension", "α"],
        Decs = [.. Spellings("de", "dec", "decl").Except(["de"]), "declination", "de", "δ"];

    private static readonly string[] RasInHours = ["al2000", "rah", "rahr", "rahrs", "rahour", "rahours"],
        Signs = ["design", "decsign", "decsgn", "desgn", "signdec", "sign", "ns", "hemisphere"],
        Parts = ["rah", "ram ramin radm", "ras rasec rads", "ded decd", "dem decm decmin dedm", "des decs decsec deds"];

    private readonly TableReader table;
    private readonly int ra,
        dec,
        pair,
        equinox,
        sign;

    /// <summary>The columns of <see cref="Parts"/>: CDS's RAh, RAm, RAs, DEd, DEm and DEs.</summary>
    private readonly int[] parts;
    private readonly bool isInHours;
    private string? firstFault;
    private int? passedOver;
    private int faults,
        decimals,
        under24;

    public PositionReader(TableReader table)
    {
        this.table = table;
        parts = Array.ConvertAll(Parts, keys => Find(keys.Split(' ')));
        (ra, dec, pair) = (Find([.. Ras, .. RasInHours], "pos.eq.ra"), Find(Decs, "pos.eq.dec"), table.Find("j2000"));

        // Hours or degrees without their minutes are no position.
        (ra, dec) = parts[1] >= 0 && ra == parts[0] ? (-1, -1) : (ra, dec);
        sign = (HasParts ? parts[3] : dec) - 1;
        sign = sign >= 0 && table.Columns[sign].Key is "" or "de" or "dec" ? sign : Find(Signs);
        equinox = table.FindAll(["equinox", "epoch"]).FirstOrDefault(-1);
        isInHours =
            ra >= 0 && (RasInHours.Contains(table.Columns[ra].Key) || Hours().IsMatch(table.Columns[ra].Unit ?? ""));
    }

    /// <summary>The columns that are read.</summary>
    public int[] Columns =>
        HasParts ? [.. parts.Append(sign).Where(part => part >= 0).Order()]
        : ra >= 0 && dec >= 0 ? [ra, dec]
        : pair >= 0 ? [pair]
        : [];

    private bool HasParts => parts is [>= 0, >= 0, _, >= 0, >= 0, _];

    public static bool Knows(Column column) =>
        Ras.Contains(column.Key) || RasInHours.Contains(column.Key) || Decs.Contains(column.Key);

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

        (double, double)? angles =
            equinox >= 0 && OtherFrame().IsMatch(table[equinox]) ? null
            : HasParts ? FromParts()
            : first == ra ? FromTwo()
            : Angles.ParsePair(table[pair]);
        if (angles is ( >= 0 and <= 360 and double alpha, >= -90 and <= 90 and double delta))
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

        if (Columns.Length == 0 && passedOver is int column && !IsUsable(table.Columns[column]))
        {
            table.Warnings.Add(
                $"{table.FileName}: no position was read, since {table.ListColumns([column])} is not J2000 in degrees "
                    + "or hours."
            );
        }

        if (decimals > 0 && under24 == decimals && !SaysDegrees(table.Columns[ra]))
        {
            table.Warnings.Add(
                $"{table.FileName}: {table.ListColumns([ra])} was read in degrees, but is always below 24. If "
                    + $"it is in hours, name it \"RA (h)\"."
            );
        }
    }

    /// <summary>A frame other than ICRS or J2000, which would be off by half a degree or more.</summary>
    [GeneratedRegex(@"1950|1900|[BJ]1[89][0-9]{2}|FK4|^ *(?:galactic|supergalactic|ecl_)")]
    private static partial Regex OtherFrame();

    [GeneratedRegex(@"\b(?:h|hrs?|hours?|hourangle)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Hours();

    private static bool SaysDegrees(Column column) =>
        column.Unit is "°" or "d" || (column.Key + column.Unit).Contains("deg", StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string> Spellings(params string[] names) =>
        Endings.SelectMany(ending => names.Select(name => name + ending));

    private int Find(string[] keys, string? ucd = null)
    {
        IEnumerable<int> byUcd = Enumerable
            .Range(0, table.Columns.Count)
            .Where(column =>
                ucd is not null
                && table.Columns[column].Ucd?.StartsWith(ucd, StringComparison.OrdinalIgnoreCase) == true
            );
        int[] found = [.. keys.SelectMany(key => table.FindAll([key, key + "j2000"])).Concat(byUcd)];
        passedOver ??= found.Length > 0 ? found[0] : null;
        return found.FirstOrDefault(column => IsUsable(table.Columns[column]), -1);
    }

    private bool IsUsable(Column column)
    {
        string said = $"{column.Header} {column.Unit} {column.Description}",
            frame = column.Frame
                ?? $"{table.Metadata.GetValueOrDefault("EQUINOX")} {table.Metadata.GetValueOrDefault("RADESYS")}";
        return column.Unit is not ("rad" or "radian" or "radians")
            && !OtherFrame().IsMatch(said.Contains("2000", StringComparison.Ordinal) ? said : $"{frame} {said}");
    }

    /// <summary>The sign may have a column of its own.</summary>
    private bool IsSouth(int degrees) =>
        Angles.IsNegative(table[degrees]) || (sign >= 0 && (Angles.IsNegative(table[sign]) || table[sign] is "S"));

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

        // Colons mean hours, so under a header that says degrees they could be either. A dash in an unknown
        // column between the angles could be a sign or a blank.
        bool inHours = isInHours || (isSexagesimal && !table[ra].ContainsAny('d', '°'));
        bool mayBeSouth = sign < 0 && dec == ra + 2 && table[ra + 1].Length == 1 && Angles.IsNegative(table[ra + 1]);
        if (mayBeSouth || (inHours && table.Columns[ra].Unit == "deg" && !table[ra].Contains('h')))
        {
            return null;
        }

        decimals += inHours || isSexagesimal ? 0 : 1;
        under24 += !inHours && !isSexagesimal && alpha < 24 ? 1 : 0;
        return (inHours ? 15 * alpha : alpha, IsSouth(dec) ? -Math.Abs(delta) : delta);
    }

    private (double, double)? FromParts()
    {
        double Part(int index) =>
            parts[index] < 0 || (index is 2 or 5 && table[parts[index]].IsEmpty) ? 0
            : Angles.Parse(table[parts[index]]) is (double value, false)
                ? value / (table.Columns[parts[index]].Key is "rads" or "radm" or "deds" or "dedm" ? 10 : 1)
            : double.NaN;

        // A column that is not known, between the two angles, may hold a sign or seconds.
        return
            (sign >= 0 || parts[3] <= Math.Max(parts[1], parts[2]) + 1 || table[parts[3]] is ['+' or '-', ..])
            && (
                Sexagesimal.Join(false, Part(0), Part(1), Part(2)),
                Sexagesimal.Join(IsSouth(parts[3]), Math.Abs(Part(3)), Part(4), Part(5))
            )
                is (double hours, double degrees)
            ? (15 * hours, degrees)
            : null;
    }
}
